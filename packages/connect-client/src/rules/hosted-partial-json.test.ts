import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ["{{ entity.tags['Feature HD'].properties.streams | json }}", ['json']],
  [
    "{{ entity.tags['Feature HD'].properties.format.duration | json }}{{ entity.attributes.global.Genres | json }}",
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('hosted-partial-json', template)).toEqual(texts);
});

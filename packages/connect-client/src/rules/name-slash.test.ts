import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['a/{{ entity.id }}', ['/'], { name: true }],
  [
    "{{ entity.tags['Feature HD'].mimeType }}{{ entity.createdAt | date: '%Y/%m' }}",
    ["entity.tags['Feature HD'].mimeType", "entity.createdAt | date: '%Y/%m'"],
    { name: true },
  ],
  ["{{ entity.tags['Feature HD'].mimeType | replace: '/', '_' }}", [], { name: true }],
  ["{% include 'names/{{ entity.id }}' %}", [], { name: true }],
])('%j', (template, texts, options) => {
  expect(underlined('name-slash', template, options)).toEqual(texts);
});

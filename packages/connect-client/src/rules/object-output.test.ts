import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  [
    "{{ entity.parent }}{{ entity.tags['Feature HD'].crop | escape }}",
    ['entity.parent', "entity.tags['Feature HD'].crop | escape"],
  ],
  [
    "{% assign p = entity.attributes.en_US.Poster %}{% if p == 'a' %}{{ p.filename }}{% endif %}",
    ['p'],
  ],
  [
    "{{ entity.attributes.en_US.Poster }}{{ entity.attributes.global.Genres }}{{ entity.attributes.global.Genres.size }}{{ entity.tags['Feature HD'].userProperties.adBreaks | map: 'timecode' | join: ',' }}",
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('object-output', template)).toEqual(texts);
});

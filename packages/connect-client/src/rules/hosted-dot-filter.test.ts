import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';

test.each([
  [
    '{% if entity.attributes.global.Genres.size > 1 %}{% endif %}',
    ['entity.attributes.global.Genres.size'],
  ],
  ["{% assign l = 'a,b' | split: ',' %}{% assign f = l.first %}", ['l.first']],
  ['{% if entity.attributes.en_US.Poster.size > 1 %}{% endif %}', [], { catalog: true }],
  [
    "{% if entity.tags['Feature HD'].size > 1 or entity.tags['Feature HD'].properties.format.size > 1 %}{{ entity.name.size }}{% endif %}{% for i in (1..2) %}{% if forloop.last %}{% endif %}{% endfor %}",
    [],
  ],
])('%j', (template, texts, options) => {
  expect(underlined('hosted-dot-filter', template, options)).toEqual(texts);
});

test.each([
  [
    '{%- if entity.id %}{% elsif entity.id.size == 0 %}{% endif %}',
    '{%- assign counted = entity.id %}{% if counted %}{% assign counted = counted | size %}{% endif %}{%- if entity.id %}{% elsif counted == 0 %}{% endif %}',
  ],
])('fixes %j', (template, output, options) => {
  expect(fixed(template, options)).toBe(output);
});

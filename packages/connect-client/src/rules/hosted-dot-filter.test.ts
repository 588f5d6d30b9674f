import { check } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';
import { metadataKind } from '../index.js';

const BREAKS = 'entity.tags.A.userProperties.adBreaks';

test.each([
  [
    '{% if entity.attributes.global.Genres.size > 1 %}{% endif %}',
    ['entity.attributes.global.Genres.size'],
  ],
  ["{% assign l = 'a,b' | split: ',' %}{% assign f = l.first %}", ['l.first']],
  ['{% if entity.attributes.en_US.Poster.size > 1 %}{% endif %}', [], { catalog: true }],
  [
    "{% if entity.tags['Feature HD'].size > 1 or entity.tags['Feature HD'].properties.format.size > 1 %}{{ entity.tags.A.size }}{% endif %}{% for i in (1..2) %}{% if forloop.last %}{% endif %}{% endfor %}",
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
  ['{{ entity.id.size | plus: 1 }}', '{{ entity.id | size | plus: 1 }}'],
  [
    '{% if entity.houseId %}{{ entity.houseId.size }}{% endif %}',
    '{% if entity.houseId %}{{ entity.houseId | size }}{% endif %}',
  ],
  // A missing value must not turn into 0.
  [
    'a {{- entity.houseId.size }}',
    'a {%- if entity.houseId %}{% assign counted = entity.houseId | size %}{% endif %}{{- counted }}',
  ],
  [`{{ ${BREAKS}.first.timecode }}`, `{{ ${BREAKS}[0].timecode }}`],
  [
    `{{ ${BREAKS}.last.timecode }}`,
    `{% if ${BREAKS} %}{% assign last_item = ${BREAKS} | last %}{% endif %}{{ last_item.timecode }}`,
  ],
  [
    "{% assign l = 'a,b' | split: ',' %}{{ l.last }}",
    "{% assign l = 'a,b' | split: ',' %}{{ l | last }}",
  ],
  [
    "{% assign l = 'a|b' | split: '|' %}{{ l.size }}",
    "{% assign l = 'a|b' | split: '|' %}{{ l | size }}",
  ],
])('fixes %j', (template, output, options) => {
  expect(fixed(template, options)).toBe(output);
});

test.each([
  '{{ entity.attributes.en_US.Poster.size }}',
  '{{ entity.name.first }}',
  '{{ entity.tags.size }}',
])('%j is a warning with no fix, as the filter may give something else', (template) => {
  const found = check(template, { kind: metadataKind() }).filter(
    ({ rule }) => rule === 'hosted-dot-filter',
  );
  expect(found).toMatchObject([{ severity: 'warning', fix: undefined }]);
});

test.each([
  '{% assign v = entity.attributes.global.T %}{{ v.first | default: v }}',
  '{% if entity.attributes.global.T.last == "a" %}y{% endif %}',
  "{% assign l = 'a,b' | split: ',' %}{% if entity.id %}{% assign l = 'ab' %}{% endif %}{{ l.last }}",
])('%j may be of a text, so the filter is only suggested', (template) => {
  const found = check(template, { kind: metadataKind() }).filter(
    ({ rule }) => rule === 'hosted-dot-filter',
  );
  expect(found).toMatchObject([{ fix: undefined, suggestion: expect.any(Array) }]);
});

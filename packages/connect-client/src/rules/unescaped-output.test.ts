import { fix } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';
import { metadataKind } from '../index.js';

test.each([
  [
    '{% capture a %}{{ entity.name }}{% endcapture %}{% assign b = a %}<r><![CDATA[{{ a }}]]><x>{{ b }}</x></r>',
    ['entity.name'],
    { file: 't.xml' },
  ],
  ['<a>{% assign n = entity.name | upcase %}{{ n }}</a>', ['n'], { file: 't.xml' }],
  [
    '<a>{% capture c %}<b>{{ entity.name }}</b>{% endcapture %}{{ c }}</a>',
    ['entity.name'],
    { file: 't.xml' },
  ],
  [
    "<a>{% capture c %}{{ entity.name }}{% endcapture %}{{ c | escape }}{{ entity.id }}{{ entity.name | size }}<![CDATA[{{ entity.name }}]]>{{ entity.attributes.global.Premiere | date: '%Y' }}</a>",
    [],
    { file: 't.xml' },
  ],
  ['<a>{{ entity.attributes.global.Episode }}</a>', [], { file: 't.xml', catalog: true }],
  [
    '["{{ entity.name }}", {{ entity.name | json }}, {{ entity.attributes.global.Episode }}]',
    ['entity.name'],
    { file: 't.json' },
  ],
  ['{{ entity.name }}', []],
  [
    "<a>{{ entity.name | replace: '&', '&amp;' | replace: '<', '&lt;' }}</a>",
    [],
    { file: 't.xml' },
  ],
  ['<a>{{ entity.name | remove: "&" }}</a>', ['entity.name | remove: "&"'], { file: 't.xml' }],
  [
    `["{{ entity.name | replace: '\\\\', '\\\\\\\\' | replace: '"', '\\\\"' }}"]`,
    [],
    { file: 't.json' },
  ],
  [
    '{% capture c %}{{ entity.name }}{% endcapture %}["{{ c }}"]',
    ['entity.name'],
    { file: 't.json' },
  ],
  ['["{{ entity.name | escape }}"]', ['entity.name | escape'], { file: 't.json' }],
  [
    '{{ entity.name }},{{ entity.id }},"{{ entity.name | replace: \'"\', \'""\' }}"',
    ['entity.name'],
    { file: 't.csv' },
  ],
  [
    '<a>{{ entity.houseId }}{{ entity.name }}</a>',
    ['entity.name'],
    { file: 't.xml', catalog: true },
  ],
  ['<a>{{ entity.houseId }}</a>', ['entity.houseId'], { file: 't.xml' }],
])('%j', (template, texts, options) => {
  expect(underlined('unescaped-output', template, options)).toEqual(texts);
});

test.each([
  ['["{{ entity.name }}"]', "[{{ entity.name | append: '' | json }}]", { file: 't.json' }],
  ['{{ entity.name }};1', `"{{ entity.name | replace: '"', '""' }}";1`, { file: 't.csv' }],
  [
    "<a>{{ entity.name | replace: '&', '&amp;' }}</a>",
    "<a>{{ entity.name | replace: '&', '&amp;' | replace: '<', '&lt;' }}</a>",
    { file: 't.xml' },
  ],
  [
    '<a>{% capture c %}<b/>{% endcapture %}{{ c | append: entity.name }}</a>',
    '<a>{% capture c %}<b/>{% endcapture %}{{ c | append: entity.name }}</a>',
    { file: 't.xml' },
  ],
])('fixes %j', (template, output, options) => {
  expect(fixed(template, options)).toBe(output);
});

test('after strip_html, escaping once is only suggested', () => {
  const options = { kind: metadataKind(), file: 't.xml' };
  const template = '<t>{{ entity.name | strip_html }}</t>';
  expect(fix(template, options).output).toBe(template);
  expect(fix(template, { ...options, unsafeFixes: true })).toEqual({
    output: '<t>{{ entity.name | strip_html | escape_once }}</t>',
    findings: [],
  });
});

import { expect, test } from 'vitest';
import { fixed, underlined } from '../../test/lint.js';

test.each([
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
])('%j', (template, texts, options) => {
  expect(underlined('unescaped-output', template, options)).toEqual(texts);
});

test.each([
  ['["{{ entity.name }}"]', "[{{ entity.name | append: '' | json }}]", { file: 't.json' }],
  [
    '<a>{% capture c %}<b/>{% endcapture %}{{ c | append: entity.name }}</a>',
    '<a>{% capture c %}<b/>{% endcapture %}{{ c | append: entity.name }}</a>',
    { file: 't.xml' },
  ],
])('fixes %j', (template, output, options) => {
  expect(fixed(template, options)).toBe(output);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../src/tokens.js';

const NTP = { output: ['{#', '#}'], hasPlaceholders: true };
const shown = (text, syntax) =>
  tokenize(text, syntax)
    .filter(({ type }) => type !== 'punctuation')
    .map(({ type, start, end }) => `${type.slice(0, 3)}:${text.slice(start, end)}`)
    .join(' ');

test.each([
  [
    "<a>{{- a.b['}}'] | f: n: 1.5, nil -}}</a>",
    "del:{{- var:a pro:b str:'}}' ope:| fil:f arg:n num:1.5 lit:nil del:-}}",
  ],
  [
    '{% for in in (1..n) reversed %}',
    'del:{% tag:for var:in key:in num:1 ope:.. var:n key:reversed del:%}',
  ],
  [
    '{{ $env.A }}{{ load-user.0 }}',
    'del:{{ var:$env pro:A del:}} del:{{ var:load-user pro:0 del:}}',
  ],
  ['{{ a\nb {% if c and', 'del:{{ var:a del:{% tag:if var:c key:and'],
  ["{{ 'a }} it's {{ b }}", "del:{{ str:'a  del:}} del:{{ var:b del:}}"],
  ['"{{ a | f: \\"x\\" }}"', 'del:{{ var:a ope:| fil:f str:\\"x\\" del:}}'],
  [
    "{% # it's %}{% raw %}{{ a }}{% endraw %}",
    "del:{% com:# it's del:%} del:{% tag:raw del:%} del:{% tag:endraw del:%}",
  ],
  ['{% comment %}{{ a }}', 'del:{% tag:comment del:%} com:{{ a }}'],
  [
    '{% liquid if a\n # b\n comment\nc\n endcomment %}',
    'del:{% tag:liquid tag:if var:a com:# b tag:comment com:\nc tag:endcomment del:%}',
  ],
])('%j', (text, expected) => expect(shown(text)).toBe(expected));

test("in an NTP job, Hybrik's placeholders are not Liquid", () => {
  expect(shown('"{{ a.b }}/{# c #}"', NTP)).toBe('pla:{{ a.b }} del:{# var:c del:#}');
});

test('the tokens of any text are in order, and do not overlap', () => {
  const parts = [
    '{{',
    '}}',
    '{%',
    '%}',
    '{#',
    '#}',
    '-',
    ' ',
    '\n',
    "'",
    '"',
    '\\',
    'a',
    '.',
    '#',
    '😀',
    'liquid',
    'comment',
    'endcomment',
    'raw',
  ];
  const texts = fc
    .array(fc.constantFrom(...parts), { maxLength: 25, size: 'max' })
    .map((list) => list.join(''));
  const property = fc.property(texts, fc.constantFrom({}, NTP), (text, syntax) => {
    const edges = [
      0,
      ...tokenize(text, syntax).flatMap(({ start, end }) => [start, end]),
      text.length,
    ];
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 18, numRuns: 5000 });
});

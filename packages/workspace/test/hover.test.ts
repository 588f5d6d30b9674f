import { catalogSource } from '@liquid-pipette/connect-client';
import { expect, test } from 'vitest';
import { definition, hover } from '../src/editor.js';
import { catalog, openAt, SHOP } from './editorSupport.js';

const lines = [
  { sku: 'A', quantity: 2, product: { name: 'Tea' } },
  { sku: 'B', quantity: 2, product: {} },
];
const DATA = { data: { order: { status: 'paid', lines } } };

async function hoverAt(marked, settings = SHOP, input = DATA) {
  const { template, offset, text } = await openAt(marked, settings);
  const found = await hover(template, offset, input);
  return found && { ...found, marked: text.slice(found.start, found.end) };
}

test.each([
  [
    '{{ order.sta¦tus.size }}',
    {
      marked: 'order.status',
      type: 'text',
      about: 'It is one of "new", "paid".',
      paths: [],
      values: ['"paid"'],
    },
  ],
  [
    '{% for l in order.lines %}{{ l.s¦ku }}{% endfor %}',
    {
      title: 'l.sku',
      about: 'The stock code.',
      paths: ['order.lines[*].sku'],
      values: ['"A"', '"B"'],
    },
  ],
  [
    '{% for l in order.lines %}{{ l.product["na¦me"] }}{% endfor %}',
    { marked: 'l.product["name"]', values: ['"Tea"', 'nothing'] },
  ],
  [
    '{% for ¦l in order.lines limit: 1 %}{% endfor %}',
    { type: 'object', values: [JSON.stringify(lines[0])] },
  ],
  ['{% assign ¦n = order.lines | size | plus: 1 %}', { type: 'number', values: ['3'] }],
  ['{% liquid\n assign ¦n = order.status\n%}', { paths: ['order.status'], values: ['"paid"'] }],
  ['{% capture ¦c %}<{{ order.status }}>{% endcapture %}', { type: 'text', values: ['"<paid>"'] }],
  ['{% if false %}{{ order.st¦atus }}{% endif %}', { values: ['"paid"'] }],
  ['{{ order.st¦atus }}{% if %}', { values: ['"paid"'] }],
  [
    '{{ order.lines | ma¦p: "sku" | join }}',
    { title: "map: 'key'", type: 'list of text', values: ['["A","B"]'] },
  ],
  [
    '{{ order.lines | map: "product.n¦ame" }}',
    { paths: ['order.lines[*].product.name'], values: ['"Tea"', 'nothing'] },
  ],
  ['{{ order.lines | where: "quan¦tity", 2 }}', { type: 'number', values: ['2'] }],
  [
    `{{ order.lines | find_exp: 'l', 'l["sk¦u"] == 1' }}`,
    { about: 'The stock code.', values: ['"A"', '"B"'] },
  ],
  [
    '{% for l in order.lines %}{{ forloop.la¦st }}{% endfor %}',
    { type: 'true or false', values: ['false', 'true'] },
  ],
  ['{% un¦less a %}{% endunless %}', { title: 'unless condition', values: [] }],
])('%j', async (marked, expected) => expect(await hoverAt(marked)).toMatchObject(expected));

test.each(['te¦xt', "{{ 'a¦b' }}", '{{ a =¦= b }}', '{% non¦sense %}'])(
  'nothing for %j',
  async (marked) => expect(await hoverAt(marked)).toBeUndefined(),
);

test('a Connect path has its meaning, and its value from the catalog', async () => {
  const input = { source: catalogSource(catalog, { title: 'ep-201' }) };
  const connect = { kind: 'ntp', catalog, inputs: { file1: 'Feature' } };
  expect(await hoverAt('{# entity.hou¦seId #}{# undeclared #}', connect, input)).toMatchObject({
    about: "The title's House ID.",
    values: ['"NL-201"'],
  });
  expect(await hoverAt('{# fil¦e1 #}', connect, input)).toMatchObject({
    type: 'media item',
    paths: ['entity.tags.Feature'],
    values: [expect.stringMatching(/^\{.{199}…$/)],
  });
  expect((await hoverAt('{# 1 | slug¦ify #}', connect, input)).warning).toMatch(/does not list/);
});

test('a secret is not shown', async () => {
  const input = { data: { $env: { TOKEN: 'secret' } } };
  for (const marked of ['{{ $env.TO¦KEN }}', '{% assign e = $env %}{{ ¦e }}'])
    expect((await hoverAt(marked, { kind: 'quickflo' }, input)).values).toEqual([]);
});

test.each([
  [
    '{% assign a = 1 %}{% if b %}{% capture a %}{% endcapture %}{% endif %}{{ ¦a }}',
    ['t.liquid:10', 't.liquid:39'],
  ],
  ['{% assign a = 1 %}{% for a in b %}{% for a in ¦a %}{% endfor %}{% endfor %}', ['t.liquid:25']],
  ['{% assign a = 1 %}{% for a in b %}{% endfor %}{{ a¦.size }}', ['t.liquid:10']],
  ['{% liquid\n assign a = 1\n echo ¦a %}', ['t.liquid:18']],
  ["{% include 'p' %}{{ ma¦de }}", ['p.liquid:10']],
  ["{% assign a = 1 %}{% render '¦p', a: a %}", ['p.liquid:0']],
  ["{% layout 'p¦' %}", ['p.liquid:0']],
  ["{% render 'p', a: ¦b %}", []],
  ["{% render 'miss¦ing' %}", []],
  ['{% assign a = 1 %}{{ b.¦a }}', []],
])('the definition in %j', async (marked, expected) => {
  const { template, offset } = await openAt(marked, {}, { 'p.liquid': '{% assign made = 1 %}' });
  const found = await definition(template, offset);
  expect(found.map(({ file, start }) => `${file}:${start}`)).toEqual(expected);
});

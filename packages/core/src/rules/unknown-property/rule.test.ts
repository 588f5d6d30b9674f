import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { checked, underlined } from '../../../test/shapes.js';
import { check, shapeOfData } from '../../index.js';

test.each([
  ['{{ order.custmer.name }}{{ ordr.id }}', ['order.custmer.name', 'ordr.id']],
  ['{% assign c = order.customer %}{{ c.nmae }}{{ c.manager.manager.name }}', ['c.nmae']],
  ['{% assign c = order.custmer %}{{ c.name }}{{ c }}', ['order.custmer']],
  ['{% for l in order.lines %}{{ l.sku }}{{ l.cost }}{{ forloop.index }}{% endfor %}', ['l.cost']],
  ["{% assign l = order.lines | where: 'knd', 'book' | first %}{{ l.sk }}", ['knd', 'l.sk']],
  ["{{ order.lines | map: 'skus' | join }}{{ order.lines | sum: 'price' }}", ['skus']],
  ["{{ order.lines | where_exp: 'l', 'l.prize > 1' | size }}", ['l.prize']],
  [
    "{% assign gs = order.lines | group_by: 'kind' %}{{ gs[0].items[0].sk }}",
    ['gs[0].items[0].sk'],
  ],
  [
    '{{ order.lines.sku }}{{ order.id.size }}{{ order.customer[0] }}',
    ['order.lines.sku', 'order.id.size', 'order.customer[0]'],
  ],
  ['{{ order.customer.name.first }}{{ order.customer.name.size }}', ['order.customer.name.first']],
  [
    '{% for p in order.prices %}{{ p.net }}{{ p[1].net }}{{ p[1].gross }}{% endfor %}',
    ['p.net', 'p[1].gross'],
  ],
  [
    '{{ order.prices.eu.net }}{{ order.prices[order.status].gros }}',
    ['order.prices[order.status].gros'],
  ],
  [
    '{% assign p = order.customer %}{% for i in (1..order.id) %}{% assign p = p.manager %}{% endfor %}{{ p.nam }}',
    ['p.nam'],
  ],
  [
    '{{ order.extra.any.thing }}{{ order.lines.size }}{{ order.lines.last.sku }}{{ order.size }}',
    [],
  ],
  ['{% if order.paid %}{% assign x = 1 %}{% endif %}{{ x }}', []],
  [
    '{% assign x = order.customer | default: order.lines[0] %}{{ x.sku }}{{ x.name }}{{ x.no }}',
    ['x.no'],
  ],
  ['{% assign x = order.id | mine | default: order.customer %}{{ x.amount }}', []],
  ["{% include 'absent' %}{{ set_there }}{{ order.no }}", ['order.no']],
])('%j', (template, texts) => {
  expect(underlined('unknown-property', template)).toEqual(texts);
});

test('a fault in a partial is located there', () => {
  const partials = { card: '\n{{ who.nmae }}' };
  expect(checked("{% render 'card', who: order.customer %}", { partials })).toMatchObject([
    {
      message: 'order.customer has no property "nmae". Did you mean "name"?',
      location: { file: 'card', line: 2 },
    },
  ]);
});

test.each([
  ['{{ id }}', 'Nothing is named "id". Did you mean "order.id"?'],
  ['{{ order.name }}', 'order has no property "name". Did you mean "customer.name" from there?'],
  ['{{ order.status.upcase }}', expect.stringContaining('write "| upcase"')],
  ['{% assign c = order.customer | first %}{{ c.name }}', expect.stringContaining('is not a list')],
  ['{{ order.lines.sku }}', expect.stringContaining('is a list')],
  ['{% for p in order.prices %}{{ p.net }}{% endfor %}', expect.stringContaining('gives pairs')],
])('the message for %j says what to write', (template, message) => {
  expect(checked(template)).toMatchObject([{ message, severity: 'error' }]);
});

test("the engine's globals and provided roots need not be in the shape", () => {
  const liquid = new Liquid({ globals: { site: { name: 'a' } } });
  expect(checked('{{ site.name }}{{ now.year }}', { liquid, provided: ['now'] })).toEqual([]);
});

test('a sample gives warnings, and none for what the template takes to be optional', () => {
  const shape = shapeOfData({
    user: { name: 'A', tags: [], extra: {}, none: null, at: new Date(0) },
    rows: [{ a: 1 }, { b: 2 }],
  });
  const template = `{{ user.mail }}{% if user.phone %}{{ user.phone }}{% endif %}{% if user.nmae %}{% endif %}
    {{ user.tags[0].x }}{{ user.extra.x }}{{ user.none.x }}{{ user.at.x }}
    {% for row in rows %}{{ row.a }}{{ row.b }}{{ row.c }}{% endfor %}`;
  expect(
    check(template, { shape }).map(({ severity, message }) => `${severity} ${message}`),
  ).toEqual([
    'warning user has no property "mail" in the sample.',
    'warning user has no property "nmae" in the sample. Did you mean "name"?',
    'warning rows[*] has no property "c" in the sample.',
  ]);
});

test("a sample's getters are not run, and its cycles end", () => {
  const node = {
    get secret() {
      throw new Error('ran');
    },
  };
  const shape = shapeOfData({ node: Object.assign(node, { next: node }) });
  const template =
    '{% assign n = node %}{% for i in (1..node.secret.x) %}{% assign n = n.next %}{% endfor %}{{ n.secret }}';
  expect(check(template, { shape })).toEqual([]);
});

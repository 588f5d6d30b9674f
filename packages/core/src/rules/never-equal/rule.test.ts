import { expect, test } from 'vitest';
import { checked, ORDER, underlined } from '../../../test/shapes.js';
import { check, fix, shapeOfData, shapeOfSchema } from '../../index.js';

const when = (condition) => `{% if ${condition} %}{% endif %}`;

test.each([
  "order.id == '1'",
  "'1' != order.id",
  "order.paid == 'true'",
  "order.status == 'Open'",
  'order.customer.name == 1',
  'order.id == order.status',
  "order.notes == 'a'",
  "order.notes.size == '0'",
  "order.sizes contains '2'",
])('%s is reported', (condition) => {
  expect(underlined('never-equal', when(condition))).toEqual([condition]);
});

test.each([
  "order.id == 1 or order.status == 'open' or order.paid == false",
  "order.id > '1'",
  'order.id == nil or order.notes == empty or order.id == blank',
  "order.extra.any == 1 or order.extra.any == 'a'",
  "order.notes contains 'a' or order.status contains 'pen'",
])('%s is not', (condition) => {
  expect(checked(when(condition))).toEqual([]);
});

test.each([
  [
    "{% for l in order.lines %}{% if forloop.index == '1' %}{% endif %}{% endfor %}",
    ["forloop.index == '1'"],
  ],
  ["{% case order.status %}{% when 'open', 'sent' %}{% endcase %}", ["'sent'"]],
  ["{{ order.lines | where: 'kind', 'books' | reject: 'price', '0' | size }}", ["'books'", "'0'"]],
  [`{{ order.lines | where_exp: 'l', "l.price == '1'" | size }}`, ["l.price == '1'"]],
  [`{% capture n %}{{ order.id }}{% endcapture %}${when('n == 1')}`, ['n == 1']],
  [
    `{% assign n = 0 %}{% for l in order.lines %}{% assign n = n | plus: 1 %}{% endfor %}${when("n == '2'")}`,
    ["n == '2'"],
  ],
  [
    `{% assign n = 'none' %}{% for l in order.lines %}{% assign n = l.price | plus: 1 %}{% endfor %}${when("n == 'none'")}`,
    [],
  ],
  [`{% assign n = order.id | append: '' %}${when("n == '1'")}`, []],
  [`{% assign n = order.id | default: 'none' %}${when("n == 'none'")}`, []],
])('%j', (template, texts) => {
  expect(underlined('never-equal', template)).toEqual(texts);
});

test('a comparison in a partial is reported only if it fails for every call', () => {
  const partials = { p: when("v == '1'") };
  const rulesFor = (template) => checked(template, { partials }).map(({ rule }) => rule);
  expect(rulesFor("{% render 'p', v: order.id %}")).toEqual(['never-equal']);
  expect(rulesFor("{% render 'p', v: order.id %}{% render 'p', v: order.customer.name %}")).toEqual(
    [],
  );
  expect(rulesFor("{% render 'p', v: 'other' %}")).toEqual([]);
});

test('a value outside an enum gets the nearest one', () => {
  expect(checked(when("order.status == 'shiped'"))[0].message).toBe(
    `These are never equal: order.status cannot be 'shiped', only 'open', 'shipped'. Did you mean "shipped"?`,
  );
});

test('the fix changes the quotes, unless only a sample gave the type', () => {
  const template = `${when("order.id == '1' and order.customer.name != 2")}{{ order.lines | where_exp: 'l', 'l.sku == 3' | size }}`;
  expect(fix(template, { shape: shapeOfSchema(ORDER) }).output).toBe(
    `${when("order.id == 1 and order.customer.name != '2'")}{{ order.lines | where_exp: 'l', 'l.sku == "3"' | size }}`,
  );
  expect(check(when("id == '1'"), { shape: shapeOfData({ id: 1 }) })).toMatchObject([
    { rule: 'never-equal', fix: undefined },
  ]);
});

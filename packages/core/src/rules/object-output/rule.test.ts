import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { checked, underlined } from '../../../test/shapes.js';

test.each([
  ['{{ order.customer }}{{ order.lines }}', ['order.customer', 'order.lines']],
  [
    "{% assign l = order.lines | first %}{{ l }}{{ order.lines | join: ',' }}",
    ['l', "order.lines | join: ','"],
  ],
  [
    "{{ order.customer | upcase }}{{ order.lines | where: 'kind', 'book' }}",
    ['order.customer | upcase', "order.lines | where: 'kind', 'book'"],
  ],
  ['{% for p in order.prices %}{{ p[0] }}{{ p[1] }}{% endfor %}', ['p[1]']],
  [
    "{% if order.customer == 'A' %}{% endif %}{% if order.customer == empty %}{% endif %}",
    ['order.customer'],
  ],
  ['{{ order.customer | json | escape }}{{ order.lines | size }}{{ order.extra.any }}', []],
  ['{% assign shown = order.customer | mine %}{{ shown | upcase }}', []],
])('%j', (template, texts) => {
  expect(underlined('object-output', template)).toEqual(texts);
});

test.each([{ keepOutputType: true }, { outputEscape: 'json' }])(
  'an engine with %j can print objects',
  (options) => {
    expect(
      checked('{{ order.customer }}{{ order.notes }}', { liquid: new Liquid(options) }),
    ).toEqual([]);
  },
);

import { render } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { beforeAll, expect, test } from 'vitest';
import { drizzleSource, shapeOfDrizzle } from '../src/index.js';
import { onEachDatabase } from './databases.js';
import { openShop } from './shop.js';
import { PARTIALS } from './templates.js';

const liquid = new Liquid({
  templates: { ...PARTIALS, 'Note 3': '{{ order.customer.orders.last.lines[0].product.name }}' },
});
/** The columns that are neither keys nor in a condition or an order. */
const PAYLOAD = /"(name|password_hash|bio|placed_at|notes|meta|size|text|length|tags|views)"/g;
const LEVELS = '{% assign levels = missing | default: 9 %}';

onEachDatabase((engine) => {
  let options, data;
  beforeAll(async () => void ({ options, data } = await openShop(engine)));

  /** The rows of each statement, and the columns that it read. */
  async function costOf(template, settings = {}) {
    engine.log.length = 0;
    const { output } = await render(template, {
      ...settings,
      liquid,
      source: drizzleSource(options),
    });
    expect(output).toBe(await liquid.parseAndRender(template, data));
    return engine.log.map(({ text, rows }) => {
      const columns = Array.from(text.matchAll(PAYLOAD), (match) => match[1]);
      return [
        rows,
        ...new Set(columns),
        ...(/count\(\*\)(?! over)/.test(text) ? ['count'] : []),
      ].join(' ');
    });
  }

  test.each([
    ['no root', 'Hello {{ name }}', []],
    ['a column', '{{ order.notes }}', ['1 notes']],
    ['a row that is not there', '{{ nobody.lines.first.size }}', ['0']],
    ['json of a row', '{{ customer | json }}', ['1 name password_hash']],
    [
      'json and a count',
      '{{ customer | json }}{{ customer.orders.size }}',
      ['1 name password_hash count'],
    ],
    [
      'a loop over a row',
      '{% for pair in customer %}{{ pair[1] }}{% endfor %}',
      ['1 name password_hash'],
    ],
    [
      'the keys of a row',
      '{% for pair in customer %}{{ pair[0] }}{% endfor %}{{ customer.size }}',
      ['1'],
    ],
    ['links to one row', '{{ order.customer.profile.bio }}', ['1 bio']],
    [
      'an invoice',
      '{{ order.customer.name }}{% for line in order.lines %}{{ line.product.tags }}{% endfor %}',
      ['1 name', '3 tags'],
    ],
    [
      'two bounds on one list',
      '{{ customers[0].orders[0].notes }}{{ customer.orders[2].notes }}',
      ['1', '1', '3 notes'],
    ],
    ['a size', '{{ orders.size }}', ['1 count']],
    ['a loop that reads nothing', '{% for order in orders %}.{% endfor %}', ['1 count']],
    [
      'is there any',
      '{% if orders.size > 0 %}y{% endif %}{% if paid != empty %}y{% endif %}',
      ['1', '1'],
    ],
    [
      'is there any, for each',
      '{% for c in customers %}{% if c.orders != empty %}y{% endif %}{% endfor %}',
      ['6', '4'],
    ],
    [
      'are there many',
      '{% if orders.size > 30 %}{{ orders.first.notes }}{% endif %}',
      ['1 notes', '1 count'],
    ],
    [
      'a bounded loop',
      '{% for o in orders limit: 2 offset: 1 %}{{ o.notes }}{% endfor %}',
      ['3 notes'],
    ],
    [
      'a bounded loop and a size',
      '{% for o in paid limit: 12 %}{{ o.notes }}{% endfor %}{{ paid.size }}',
      ['12 notes', '1 count'],
    ],
    [
      'a bound for each parent',
      '{% for c in customers %}{% for o in c.orders limit: 2 %}{{ o.notes }}{% endfor %}{% endfor %}',
      ['6', '8 notes'],
    ],
    [
      'the same for many, with no index',
      '{% for c in categories %}{{ c.children.first.name }}{% endfor %}',
      ['42', '17 name'],
    ],
    [
      'a size for each, with an index',
      '{% for c in customers %}{{ c.orders.size }}{% endfor %}',
      ['6 count'],
    ],
    [
      'a size for each, with none',
      '{% for c in customers %}{{ c.reports.size }}{% endfor %}',
      ['6', '4 count'],
    ],
    [
      'the ends of a list',
      '{{ orders.first.notes }}{{ orders.last.notes }}{{ orders.size }}',
      ['2 notes'],
    ],
    [
      'the last of each',
      '{% for c in customers %}{{ c.orders.last.notes }}{% endfor %}',
      ['6', '4 notes'],
    ],
    [
      'more of the first than of the rest',
      "{{ orders | map: 'placedAt' | join }}{{ orders[0].notes }}",
      ['36 placed_at', '1 placed_at notes'],
    ],
    [
      'a list by two paths',
      "{{ customer.orders | map: 'notes' }}{{ customer.orders[0].customer.orders[1].notes }}",
      ['1', '15 notes', '1 notes'],
    ],
    [
      'recursion down',
      `${LEVELS}{% for c in tree %}{% render 'down', it: c, left: levels %}{% endfor %}`,
      ['2 name', '31 name'],
    ],
  ])('%s', async (_, template, expected) => {
    expect(await costOf(template)).toEqual(expected);
  });

  test('an untrusted template loads no more', async () => {
    const template =
      '{{ customer | json }}{{ customer.orders.size }}{{ orders | map: "placedAt" | join }}{{ orders[0].notes }}';
    const shape = shapeOfDrizzle(options);
    expect(await costOf(template, { shape, untrusted: true })).toEqual(await costOf(template));
  });

  test('a gap loads all that can be reached, and says so', async () => {
    const { output, warnings } = await render('{% include order.notes %}', {
      liquid,
      source: drizzleSource(options),
    });
    expect(output).toBe(await liquid.parseAndRender('{% include order.notes %}', data));
    expect([output, warnings[0].rule]).toEqual([
      expect.stringContaining('Product'),
      'analysis-gap',
    ]);
  });

  test.each(['0', '-1', '2.5', "'2'", '99999999999999999999', '-99999999999999999999'])(
    'the bound %s is as in LiquidJS',
    async (bound) => {
      const uses = [
        `{% for o in LIST limit: ${bound} %}{{ o.id }}{% endfor %}`,
        `{{ LIST[${bound}].id }}`,
        `{{ LIST.size > ${bound} }}`,
      ];
      for (const use of uses) {
        await costOf(use.replace('LIST', 'orders'));
        await costOf(`{% for c in customers %}${use.replace('LIST', 'c.orders')}{% endfor %}`);
      }
    },
  );

  test('no text of a template reaches the database', async () => {
    await costOf(
      `{{ order["x'y"] }}{{ orders | where: 'notes', "x'y" | size }}{{ order.lines["x'y"].size }}{{ ["x'y"] }}`,
    );
    expect(engine.log.length).toBeGreaterThan(1);
    expect(JSON.stringify(engine.log)).not.toContain("x'y");
  });
});

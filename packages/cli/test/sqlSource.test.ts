import { Demand, render, type DataSource, type Need } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { REPO } from './support.js';

type Row = Record<string, unknown>;
type Query = (sql: string, values: unknown[]) => Promise<Row[]>;

// The source under test is the one on the page, without its imports and its own shop.
const page = readFileSync(join(REPO, 'docs/sources.md'), 'utf8');
const code = page.slice(page.indexOf('const schema = {'), page.indexOf('// A shop to try it on.'));
const shopSource: (query: Query, customerId: unknown) => DataSource = new Function(
  'Demand',
  `${code}; return shopSource;`,
)(Demand);

const db = new (await initSqlJs()).Database();
db.run(`
  CREATE TABLE customers (id INTEGER PRIMARY KEY, name, email);
  CREATE TABLE orders (id INTEGER PRIMARY KEY, status, total, customer_id);
  CREATE TABLE lines (id INTEGER PRIMARY KEY, product, quantity, order_id, category_id);
  CREATE TABLE categories (id INTEGER PRIMARY KEY, name, parent_id);
  INSERT INTO customers VALUES (1, 'Ada', 'ada@example.com'), (2, 'Bo', NULL);
  INSERT INTO orders VALUES
    (1, 'paid', 30, 1), (2, 'open', 12, 1), (3, 'paid', 99, 2), (4, 'paid', 7, 1), (5, 'void', 0, 1);
  INSERT INTO lines VALUES
    (1, 'Sencha', 2, 1, 3), (2, 'Matcha', 1, 1, 3), (3, 'Voucher', 1, 1, NULL),
    (4, 'Mug', 4, 2, 4), (5, 'Assam', 3, 4, 2), (6, 'Knot', 1, 3, 5);
  INSERT INTO categories VALUES
    (1, 'Drinks', NULL), (2, 'Tea', 1), (3, 'Green', 2), (4, 'Kitchen', NULL),
    (5, 'Hen', 6), (6, 'Egg', 5);
`);

function rowsOf(sql: string, values: unknown[] = []): Row[] {
  const rows: Row[] = [];
  db.each(sql, values, (row: Row) => rows.push(row));
  return rows;
}

/** The whole shop, linked up without the help of the source. */
function allData(customerId: number): Row {
  const [customers, orders, lines, categories] = ['customers', 'orders', 'lines', 'categories'].map(
    (table) => rowsOf(`SELECT * FROM ${table} ORDER BY id`),
  );
  const hide = (row: Row, name: string, value: unknown): Row =>
    Object.defineProperty(row, name, { value });
  const relate = (from: Row[], by: string, to: Row[], one?: string, many?: string): void => {
    for (const row of many ? to : [])
      hide(
        row,
        many,
        from.filter((other) => other[by] === row.id),
      );
    for (const row of from) {
      if (one) hide(row, one, to.find(({ id }) => id === row[by]) ?? null);
      Reflect.deleteProperty(row, by);
    }
  };
  relate(orders, 'customer_id', customers, 'customer', 'orders');
  relate(lines, 'order_id', orders, undefined, 'lines');
  relate(lines, 'category_id', categories, 'category');
  relate(categories, 'parent_id', categories, 'parent', 'children');
  return {
    customer: customers.find(({ id }) => id === customerId) ?? null,
    categories: categories.filter(({ parent }) => !parent),
  };
}

function watched(customerId: unknown = 1): {
  source: DataSource;
  log: string[];
  bound: unknown[][];
} {
  const log: string[] = [];
  const bound: unknown[][] = [];
  const query: Query = async (sql, values) => {
    log.push(sql);
    bound.push(values);
    return rowsOf(sql, values);
  };
  return { source: shopSource(query, customerId), log, bound };
}

/** The tables that were queried, and their columns other than ids, in order of name. */
function readBy(log: string[]): string {
  const read = log.flatMap((sql) => {
    const [, columns, table] = /^SELECT (.*) FROM (\w+)/.exec(sql);
    const named = columns.split(', ').filter((name) => !/^id$|_id$|^COUNT/.test(name));
    return [table, ...named.map((name) => `${table}.${name}`)];
  });
  const names = [...new Set(read)].sort();
  return names.filter((name) => !names.some((other) => other.startsWith(`${name}.`))).join(' ');
}

const liquid = new Liquid({
  templates: {
    up: '{{ c.name }}{% if c.parent %} < {% render "up", c: c.parent %}{% endif %}',
    down: '{{ c.name }}({% for child in c.children %}{% render "down", c: child %}{% endfor %})',
  },
});

const LINES = '{% assign lines = customer.orders[0].lines %}';
const cases: [name: string, template: string, read: string][] = [
  ['a column', '{{ customer.name }}', 'customers.name'],
  ['a typo', '{{ customer.nmae }}|{{ customer["1; --"] }}', 'customers'],
  ['a loop', '{% for o in customer.orders %}{{ o.total }},{% endfor %}', 'customers orders.total'],
  [
    'nested loops',
    '{% for o in customer.orders %}{% for l in o.lines %}{{ l.product }}{% else %}none{% endfor %}{% endfor %}',
    'customers lines.product orders',
  ],
  [
    'a limited loop',
    '{% for o in customer.orders limit: 2 offset: 1 %}{{ o.total }}/{{ forloop.length }} {% endfor %}{{ customer.orders.size }}',
    'customers orders.total',
  ],
  [
    'the size of a list',
    '{{ customer.orders.size }} {{ customer.orders | size }}',
    'customers orders',
  ],
  ['the size of an object', '{{ customer.size }}', 'customers'],
  [
    'first and last',
    '{{ customer.orders.first.total }} {{ customer.orders.last.status }}',
    'customers orders.status orders.total',
  ],
  [
    'an index',
    '{{ customer.orders[1].total }} {{ customer.orders[-2].total }}',
    'customers orders.total',
  ],
  ['map', '{{ customer.orders | map: "status" | join }}', 'customers orders.status'],
  [
    'where',
    '{{ customer.orders | where: "status", "paid" | map: "total" | join }}',
    'customers orders.status orders.total',
  ],
  ['sort', '{{ customer.orders | sort: "total" | map: "id" | join }}', 'customers orders.total'],
  ['sum', '{{ customer.orders | sum: "total" }}', 'customers orders.total'],
  ['json of a row', '{{ customer | json }}', 'customers.email customers.name'],
  ['json of a list', '{{ customer.orders | json }}', 'customers orders.status orders.total'],
  [
    'json and a link',
    '{{ customer | json }} {{ customer.orders.size }}',
    'customers.email customers.name orders.status orders.total',
  ],
  // A wildcard may stand for a link, so these two load a level more.
  [
    'a loop over an object',
    '{% for pair in customer %}{{ pair[0] }}={{ pair[1] }};{% endfor %}',
    'customers.email customers.name orders',
  ],
  [
    'a computed key',
    '{% assign key = customer.name | replace: "Ada", "email" %}{{ customer[key] }}.',
    'customers.email customers.name orders',
  ],
  [
    '==',
    '{% if customer.orders[0].customer == customer %}same{% else %}other{% endif %}',
    'customers orders',
  ],
  [
    'contains',
    `${LINES}{% assign all = lines | map: "category" %}{% if categories[0].children[0].children contains all[0] %}yes{% else %}no{% endif %}`,
    'categories customers lines orders',
  ],
  ['uniq', '{{ customer.orders | map: "customer" | uniq | size }}', 'customers orders'],
  [
    'group_by on objects',
    `${LINES}{% assign groups = lines | group_by: "category" %}{% for g in groups %}{{ g.name.name }}:{{ g.items.size }} {% endfor %}.`,
    'categories.name customers lines orders',
  ],
  [
    'where on objects',
    '{{ customer.orders | where: "customer", customer | size }}',
    'customers orders',
  ],
  [
    'recursion down',
    '{% for c in categories %}{% render "down", c: c %}{% endfor %}',
    'categories.name',
  ],
  [
    'recursion up',
    '{% if customer.name == "Ada" %}{% render "up", c: customer.orders[0].lines[0].category %}{% endif %}.',
    'categories.name customers.name lines orders',
  ],
  [
    'nil links',
    `${LINES}{% for l in lines %}{{ l.category.parent.name | default: "none" }} {% endfor %}.`,
    'categories.name customers lines orders',
  ],
  [
    'an empty list',
    '{% for o in customer.orders %}{% if o.lines == empty %}{{ o.id }}{% endif %}{% endfor %}.',
    'customers lines orders',
  ],
  [
    'one list by two paths',
    '{{ customer.orders | map: "total" | join }} {{ customer.orders[0].customer.orders[0].status }}',
    'customers orders.status orders.total',
  ],
  ['no data', 'Hello', ''],
];

test.each(cases)(
  '%s renders as LiquidJS does, from only what it reads',
  async (_, template, read) => {
    // The second has a null column and one order, and the third does not exist.
    for (const customerId of [1, 2, 3]) {
      const { source, log } = watched(customerId);
      const { output } = await render(template, { liquid, source });
      expect(output).toBe(await liquid.parseAndRender(template, allData(customerId)));
      if (customerId !== 1) continue;
      expect(output).not.toBe('');
      expect(readBy(log)).toBe(read);
    }
  },
);

const fetchCustomer = async (source: DataSource, customer: Need): Promise<Row> => {
  const selection = { version: 1, root: { fields: { customer } } } as const;
  return ((await source.fetch(selection, { warn: () => undefined })) as Record<string, Row>)
    .customer;
};
const totals = (customer: Row): unknown[] =>
  (customer.orders as (Row | null)[]).map((order) => order && order.total);
const items: Need = { fields: { total: {} } };

test.each<[Need, unknown[], string[]]>([
  [{ items, limit: 2 }, [30, 12], ['LIMIT 2']],
  [{ items, limit: 2, count: true }, [30, 12, null, null], ['LIMIT 2', 'COUNT']],
  [{ items, limit: 9, count: true }, [30, 12, 7, 0], ['LIMIT 9']],
  [{ items }, [30, 12, 7, 0], ['LIMIT -1']],
  [{}, [null, null, null, null], ['COUNT']],
])('a list with the need %j', async (orders, expected, queries) => {
  const { source, log, bound } = watched();
  expect(totals(await fetchCustomer(source, { fields: { orders } }))).toEqual(expected);
  const made = log.map((sql, at) => (sql.includes('COUNT') ? 'COUNT' : `LIMIT ${bound[at][1]}`));
  expect(made.slice(1)).toEqual(queries);
});

test('a limit on one path does not shorten what another path loads', async () => {
  const back: Need = { fields: { customer: { fields: { orders: { items } } } } };
  const customer = await fetchCustomer(watched().source, {
    fields: { orders: { items: back, limit: 1 } },
  });
  expect(totals(customer)).toEqual([30, 12, 7, 0]);
});

test('the walk ends on cyclic data', async () => {
  const customer = await fetchCustomer(watched(2).source, { anything: true });
  const hen = customer.orders[0].lines[0].category;
  expect(hen.parent.name).toBe('Egg');
  expect(hen.parent.parent).toBe(hen);
});

test('values reach the database only as parameters', async () => {
  const { source, log, bound } = watched("O'Neil");
  expect(await fetchCustomer(source, { fields: { name: {} } })).toBeNull();
  expect([log, bound]).toEqual([['SELECT id, name FROM customers WHERE id = ?'], [["O'Neil"]]]);
});

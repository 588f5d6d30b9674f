import { compile } from '@liquid-pipette/core';
import { drizzleSource } from '@liquid-pipette/drizzle';
import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { Liquid } from 'liquidjs';
import pg from 'pg';
import { startPostgres } from '../scripts/postgres.js';
import { customers, FILL, lines, orders, schema } from './drizzleShop.js';
import { printTable, raceAsync } from './measure.js';

const server = await startPostgres();
const client = new pg.Client(server.connection);
await client.connect();
await client.query(FILL);
await client.query('vacuum analyze');
let statements = 0;
const db = drizzle(client, { schema, logger: { logQuery: () => statements++ } });

const WHOLE_LINES = { orderBy: lines.id, with: { product: true } };

const invoice = {
  template: `Invoice {{ order.number }} of {{ order.placedAt | date: '%F' }}
{{ order.customer.name }}, {{ order.customer.address }}
{% for line in order.lines %}{{ line.quantity }} x {{ line.product.name }}: {{ line.cents | times: line.quantity }}
{% endfor %}Total: {{ order.total }}`,
  id: 50_003,
  rootsFor: (id) => ({ order: { one: 'orders', where: eq(orders.id, id) } }),
  byHand: async (id) => ({
    order: await db.query.orders.findFirst({
      where: eq(orders.id, id),
      columns: { number: true, placedAt: true, total: true },
      with: {
        customer: { columns: { name: true, address: true } },
        lines: {
          columns: { quantity: true, cents: true },
          orderBy: lines.id,
          with: { product: { columns: { name: true } } },
        },
      },
    }),
  }),
  everything: async (id) => ({
    order: await db.query.orders.findFirst({
      where: eq(orders.id, id),
      with: { customer: true, lines: WHOLE_LINES },
    }),
  }),
};

const counted = (query) => sql.raw(`(select count(*) from ${query})`).mapWith(Number);
const digest = {
  template: `{{ customers.size }} customers
{% for customer in customers limit: 20 %}{{ customer.name }}: {{ customer.orders.size }} orders
{% for order in customer.orders limit: 3 %}  {{ order.number }}, {{ order.total }}, {{ order.lines.size }} lines
{% endfor %}{% endfor %}`,
  rootsFor: () => ({ customers: { many: 'customers' } }),
  async byHand() {
    const rows = await db.query.customers.findMany({
      columns: { name: true },
      extras: { count: counted('orders where customer_id = customers.id').as('count') },
      orderBy: customers.id,
      limit: 20,
      with: {
        orders: {
          columns: { number: true, total: true },
          extras: { count: counted('lines where order_id = customers_orders.id').as('count') },
          orderBy: orders.id,
          limit: 3,
        },
      },
    });
    // The same template then reads each count as a size.
    for (const customer of rows) {
      customer.orders.size = customer.count;
      for (const order of customer.orders) {
        order.lines = { size: order.count };
        // Drizzle's nested JSON drops a decimal's last zeros.
        order.total = Number(order.total).toFixed(2);
      }
    }
    return { customers: Object.assign(rows, { size: await db.$count(customers) }) };
  },
  async everything() {
    const all = { orders: { orderBy: orders.id, with: { lines: WHOLE_LINES } } };
    const rows = await db.query.customers.findMany({ orderBy: customers.id, with: all });
    for (const order of rows.flatMap((one) => one.orders))
      order.total = Number(order.total).toFixed(2);
    return { customers: rows };
  },
};

const ledger = {
  template: `{% for order in orders limit: 10000 %}{{ order.number }}
{%- for line in order.lines %},{{ line.cents }}{% endfor %}
{% endfor %}`,
  rootsFor: () => ({ orders: { many: 'orders' } }),
  byHand: async () => ({
    orders: await db.query.orders.findMany({
      columns: { number: true },
      orderBy: orders.id,
      limit: 10_000,
      with: { lines: { columns: { cents: true }, orderBy: lines.id } },
    }),
  }),
};

async function costOf(action) {
  const { stream } = client.connection;
  const before = [statements, stream.bytesWritten, stream.bytesRead];
  const output = await action();
  const after = [statements, stream.bytesWritten, stream.bytesRead];
  const [count, sent, received] = after.map((total, at) => total - before[at]);
  return { output, count, sent, received };
}

const liquid = new Liquid();
const rows = [];
for (const [name, one] of Object.entries({ invoice, ledger, digest })) {
  const { template, id, rootsFor } = one;
  const [parsed, compiled] = [liquid.parse(template), await compile(template)];
  const kept = drizzleSource({ db, roots: rootsFor(sql.placeholder('id')) });
  const from = async (source) => (await compiled.render({ source })).output;
  const quick = {
    'hand-written': async () => liquid.render(parsed, await one.byHand(id)),
    Pipette: () => from(kept.with(id ? { id } : {})),
    'Pipette, a new source each time': () => from(drizzleSource({ db, roots: rootsFor(id) })),
  };
  const slow = one.everything && {
    'every relation': async () => liquid.render(parsed, await one.everything(id)),
  };
  const ways = { ...quick, ...slow };
  // Loading every order leaves so much garbage that it would slow the others.
  const ms = id
    ? await raceAsync(ways, { rounds: 31 })
    : {
        ...(await raceAsync(quick, { rounds: 15 })),
        ...(await raceAsync(slow ?? {}, { rounds: 3 })),
      };
  const byHand = await costOf(quick['hand-written']);
  for (const [way, action] of Object.entries(ways)) {
    const { output, count, sent, received } = await costOf(action);
    if (output !== byHand.output) throw new Error(`The ${name} differs: ${way}.`);
    rows.push({
      template: name,
      query: way,
      statements: count,
      ms: ms[way],
      'time ratio': ms[way] / ms['hand-written'],
      'bytes sent': String(sent),
      'bytes received': String(received),
      'bytes ratio': (sent + received) / (byHand.sent + byHand.received),
    });
  }
}
console.log(`${(await client.query('select version()')).rows[0].version.split(' on ')[0]}\n`);
await client.end();
await server.close();
printTable(rows);

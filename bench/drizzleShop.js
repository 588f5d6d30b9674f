import { relations } from 'drizzle-orm';
import { index, integer, jsonb, numeric, pgTable, text, timestamp } from 'drizzle-orm/pg-core';

export const customers = pgTable('customers', {
  id: integer().primaryKey(),
  name: text(),
  email: text(),
  address: text(),
  notes: text(),
});
export const products = pgTable('products', {
  id: integer().primaryKey(),
  name: text(),
  description: text(),
  details: jsonb(),
});
export const orders = pgTable(
  'orders',
  {
    id: integer().primaryKey(),
    number: text(),
    total: numeric(),
    placedAt: timestamp('placed_at'),
    notes: text(),
    customerId: integer('customer_id'),
  },
  (table) => [index().on(table.customerId)],
);
export const lines = pgTable(
  'lines',
  {
    id: integer().primaryKey(),
    quantity: integer(),
    cents: integer(),
    orderId: integer('order_id'),
    productId: integer('product_id'),
  },
  (table) => [index().on(table.orderId)],
);

export const schema = {
  customers,
  products,
  orders,
  lines,
  ofCustomers: relations(customers, ({ many }) => ({ orders: many(orders) })),
  ofOrders: relations(orders, ({ one, many }) => ({
    customer: one(customers, { fields: [orders.customerId], references: [customers.id] }),
    lines: many(lines),
  })),
  ofLines: relations(lines, ({ one }) => ({
    order: one(orders, { fields: [lines.orderId], references: [orders.id] }),
    product: one(products, { fields: [lines.productId], references: [products.id] }),
  })),
};

/** 1,000 customers with 100 orders each, and 1 to 9 lines in an order. */
export const FILL = `
  create table customers as select id, 'Customer ' || id as name, 'c' || id || '@example.com' as email,
    id || ' Harbour Street, 1234 Northtown' as address, repeat(md5(id::text), 6) as notes from generate_series(1, 1000) id;
  create table products as select id, 'Product ' || id as name, repeat(md5(id::text), 12) as description,
    jsonb_build_object('grams', id, 'origin', 'Assam') as details from generate_series(1, 2000) id;
  create table orders as select id, 'N-' || id as number, round(id % 9000 / 7.0, 2) as total,
    timestamp '2026-01-01' + id * interval '5 minutes' as placed_at, md5(id::text) as notes, 1 + id % 1000 as customer_id
    from generate_series(1, 100000) id;
  create table lines as select (row_number() over ())::int as id, 1 + at % 3 as quantity, 100 + order_id * at % 900 as cents,
    order_id, 1 + (order_id * 31 + at * 7) % 2000 as product_id
    from generate_series(1, 100000) order_id, generate_series(0, order_id % 9) at;
  alter table customers add primary key (id);
  alter table products add primary key (id);
  alter table orders add primary key (id);
  alter table lines add primary key (id);
  create index on orders (customer_id);
  create index on lines (order_id);`;

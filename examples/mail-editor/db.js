import { drizzleSource, shapeOfDrizzle } from '@liquid-pipette/drizzle';
import { eq, relations, sql } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';

const orders = pgTable('orders', { id: integer().primaryKey(), buyer: text(), margin: integer() });
const lines = pgTable('lines', { order: integer(), product: text(), quantity: integer() });
const ofOrders = relations(orders, ({ many }) => ({ lines: many(lines) }));
const ofLines = relations(lines, ({ one }) => ({
  of: one(orders, { fields: [lines.order], references: [orders.id] }),
}));

const db = drizzle({ schema: { orders, lines, ofOrders, ofLines } });
await db.$client.exec(`
  create table orders (id, buyer, margin) as values (7, 'Tools & More', 42);
  create table lines ("order", product, quantity) as values (7, 'Nails <5 mm', 200), (7, 'Saw', 1)`);

// A template can reach only what is allowed here, and so not the margin.
const options = {
  db,
  roots: { order: { one: 'orders', where: eq(orders.id, sql.placeholder('id')) } },
  allow: { orders: ['id', 'buyer', 'lines'], lines: ['product', 'quantity'] },
};
export const [source, shape] = [drizzleSource(options), shapeOfDrizzle(options)];

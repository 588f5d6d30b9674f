import { compile, render, renderSync } from '@liquid-pipette/core';
import { eq, sql } from 'drizzle-orm';
import { beforeAll, expect, test } from 'vitest';
import { drizzleSource, shapeOfDrizzle } from '../src/index.js';
import { onEachDatabase } from './databases.js';
import { openShop } from './shop.js';

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

onEachDatabase((engine) => {
  let db, schema, options;
  beforeAll(async () => void ({ db, schema, options } = await openShop(engine)));
  const outputOf = async (template, source, more) =>
    (await render(template, { source, ...more })).output;

  test('roots and relations are bound for each render', async () => {
    const { customers, orders } = schema;
    const source = drizzleSource({
      db,
      roots: { customer: { one: 'customers', where: eq(customers.id, sql.placeholder('id')) } },
      relations: { customers: { orders: { where: eq(orders.status, sql.placeholder('status')) } } },
    });
    const template = await compile(
      '{{ customer.name }} {{ customer.orders.size }} {{ customer.orders[0].id }}',
    );
    const open = source.with({ status: 'open' });
    const bound = [
      open.with({ id: 1 }),
      open.with({ id: 2 }),
      open.with({ id: 1, status: 'paid' }),
    ];
    const rendered = await Promise.all(bound.map((one) => template.render({ source: one })));
    expect(rendered.map(({ output }) => output)).toEqual(['Ada 5 9', 'Bo 2 15', 'Ada 10 2']);

    expect((await failureOf(template.render({ source: open }))).message).toBe(
      'customer needs a value for the placeholder "id". Give it with source.with({ id: … }).',
    );
    expect(() => open.with({ id: undefined })).toThrow('values.id is undefined.');
    expect(() => open.with({}, { tx: db })).toThrow('settings has the unknown key "tx".');
  });

  test('a transaction serves as db', async () => {
    const template = await compile('{{ order.customer.name }} {{ order.lines | map: "position" }}');
    const source = drizzleSource(options);
    const before = (await template.render({ source })).output;
    const inputsOf = (tx) =>
      [source.with({}, { db: tx }), drizzleSource({ ...options, db: tx })].map((one) => ({
        source: one,
      }));
    const rename = (tx) => tx.update(schema.customers).set({ name: 'New' });
    const seen = [];
    const inTurn = async (tx) => {
      await rename(tx);
      for (const input of inputsOf(tx)) seen.push((await template.render(input)).output);
      tx.rollback();
    };
    const atOnce = (tx) => {
      rename(tx).run();
      for (const input of inputsOf(tx)) seen.push(template.renderSync(input).output);
      tx.rollback();
    };
    const run = async () => db.transaction(engine.types.isPostgres ? inTurn : atOnce);
    await expect(run()).rejects.toThrow('Rollback');
    seen.push((await template.render({ source })).output);
    expect([before, ...seen]).toEqual(['Cy 123', 'New 123', 'New 123', 'Cy 123']);
  });

  if (engine.types.isPostgres)
    test('renderSync is refused before any statement', () => {
      engine.log.length = 0;
      expect(() => renderSync('{{ order.id }}', { source: drizzleSource(options) })).toThrow(
        'Use render, and not renderSync.',
      );
      expect(engine.log).toEqual([]);
    });

  test('values are as Drizzle gives them, also through a join', async () => {
    const { selection } = await compile(
      '{{ order | json }}{{ order.lines[1].product.category.views }}{{ order.lines[1].product.tags }}',
    );
    const { order } = await drizzleSource(options).fetch(selection, {});
    expect([order]).toEqual(await db.select().from(schema.orders).where(eq(schema.orders.id, 3)));
    expect(order.placedAt).toBeInstanceOf(Date);
    expect(order.lines[1].product.category.views).toBe(9007199254741031n);
  });

  test("a database's error is the cause", async () => {
    const roots = { order: { one: 'orders', where: sql`no_column = ${'private'}` } };
    const error = await failureOf(outputOf('{{ order.id }}', drizzleSource({ db, roots })));
    expect(error).toMatchObject({
      fault: 'environment',
      message: 'The database failed to give order. Its own error is the "cause" of this one.',
      cause: { message: expect.stringContaining('no_column') },
    });
    expect(error.cause.message).not.toContain('private');
  });

  test.each([
    ['a list', '{{ orders | map: "id" }}', 36, 'orders'],
    [
      'lists in lists',
      '{% for c in customers %}{{ c.orders | map: "id" }}{% endfor %}',
      37,
      'customers.orders',
    ],
    [
      'one list by two paths',
      '{{ customer.orders | map: "id" }}{{ customers[0].orders | map: "notes" }}',
      16,
      'customers.orders',
    ],
  ])('the rows of %s are held to maxRows', async (_, template, rows, label) => {
    const within = (maxRows) =>
      outputOf(`{{ order.id }}\n${template}`, drizzleSource({ ...options, maxRows }));
    expect(await within(rows)).toBe(await within(1000));
    expect((await failureOf(within(rows - 1))).diagnostics).toMatchObject([
      {
        rule: 'limit',
        location: { line: 2 },
        message: expect.stringMatching(`With ${label}, .* more than ${rows - 1} rows`),
      },
    ]);
  });

  test("an untrusted template's limit ends the loading", async () => {
    const settings = { shape: shapeOfDrizzle(options), untrusted: true, limits: { rows: 10 } };
    const template =
      '{% for c in customers %}{% for o in c.orders %}{{ o.lines | map: "sku" }}{% endfor %}{% endfor %}';
    engine.log.length = 0;
    const error = await failureOf(outputOf(template, drizzleSource(options), settings));
    expect([error.diagnostics[0].rule, engine.log.map(({ rows }) => rows)]).toEqual([
      'limit',
      [6, 11],
    ]);
  });

  /** A source whose table gains an order, for its second statement only. */
  function withWriteBetween(id) {
    let statement = 0;
    const extra = { mapToDriverValue: () => (++statement === 2 ? id : 0) };
    const where = sql`${schema.orders.id} in (2, 4, ${sql.param(sql.placeholder('any'), extra)})`;
    return drizzleSource({ db, roots: { orders: { many: 'orders', where } } }).with({ any: 1 });
  }

  test('a count gives way to the rows if a write comes between them', async () => {
    const template = '{% for o in orders limit: 5 %}{{ o.id }},{% endfor %}{{ orders.size }}';
    engine.log.length = 0;
    expect(await outputOf(template, withWriteBetween(3))).toBe('2,4,2');
    expect(engine.log[1].values).toContain(3);
  });

  test.each([1, 5])('two readings of a list that differ by row %i are an error', async (id) => {
    const template = '{{ orders | map: "id" }}{{ orders.first.notes }}{{ orders.last.notes }}';
    await expect(outputOf(template, withWriteBetween(id))).rejects.toThrow(
      'The rows of orders changed between two statements.',
    );
  });
});

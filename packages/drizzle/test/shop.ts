import { desc, eq, getTableColumns, getTableName, isNull, relations, sql } from 'drizzle-orm';

function tablesOf({ table, integer, text, numeric, boolean, date, big, json, words, ...core }) {
  const customers = table('customers', {
    id: integer().primaryKey(),
    name: text().notNull(),
    passwordHash: text(),
    managerId: integer(),
  });
  const profiles = table('profiles', {
    id: integer().primaryKey(),
    bio: text(),
    customerId: integer().unique(),
  });
  const orders = table(
    'orders',
    {
      id: integer().primaryKey(),
      status: text({ enum: ['open', 'paid'] }),
      total: numeric(),
      placedAt: date(),
      notes: text(),
      meta: json(),
      customerId: integer(),
    },
    ({ customerId }) => [core.index('orders_by_customer').on(customerId)],
  );
  const lines = table(
    'lines',
    {
      orderId: integer().notNull(),
      position: integer().notNull(),
      sku: text(),
      size: integer(),
      isDeleted: boolean(),
    },
    ({ orderId, position }) => [core.primaryKey({ columns: [orderId, position] })],
  );
  // It has no primary key, and rows that are alike.
  const remarks = table('remarks', { orderId: integer(), position: integer(), text: text() });
  const products = table('products', {
    sku: text().primaryKey(),
    name: text(),
    length: integer(),
    tags: words(),
    categoryId: integer(),
    retiredAt: date(),
  });
  const categories = table('categories', {
    id: integer().primaryKey(),
    name: text(),
    views: big(),
    parentId: integer(),
  });
  return { customers, profiles, orders, lines, remarks, products, categories };
}

/** The table, its link to one row, that row's table and its link back, and the columns of each. */
const LINKS = [
  ['customers', 'manager', 'customers', 'reports', ['managerId'], ['id']],
  ['profiles', 'customer', 'customers', 'profile', ['customerId'], ['id']],
  ['orders', 'customer', 'customers', 'orders', ['customerId'], ['id']],
  ['lines', 'order', 'orders', 'lines', ['orderId'], ['id']],
  ['lines', 'product', 'products', 'lines', ['sku'], ['sku']],
  ['remarks', 'line', 'lines', 'remarks', ['orderId', 'position'], ['orderId', 'position']],
  ['products', 'category', 'categories', 'products', ['categoryId'], ['id']],
  ['categories', 'parent', 'categories', 'children', ['parentId'], ['id']],
];

function schemaOf(types) {
  const tables = tablesOf(types);
  const pick = (table, names) => names.map((name) => tables[table][name]);
  const relationsOf = (name) =>
    relations(tables[name], ({ one, many }) => {
      const own = {};
      for (const [from, link, to, back, fields, references] of LINKS) {
        const relationName = from === to ? link : undefined;
        const config = { fields: pick(from, fields), references: pick(to, references) };
        if (from === name) own[link] = one(tables[to], { ...config, relationName });
        if (to === name)
          own[back] = back === 'profile' ? one(tables[from]) : many(tables[from], { relationName });
      }
      return own;
    });
  const all = Object.keys(tables).map((name) => [`${name}Relations`, relationsOf(name)]);
  return { ...tables, ...Object.fromEntries(all) };
}

const SKUS = ['', ' a ', 'A', 'NULL', 'a', 'a"b\\c', "it's", 'null', '{1,2}', 'é😀'];
const upTo = (length, make) => Array.from({ length }, (_, at) => make(at + 1));

/** In the order of their keys. There are more than 32 categories, and more than 10 orders of one customer. */
function rowsOfShop() {
  const lines = upTo(36, (orderId) =>
    upTo(orderId % 4, (position) => ({
      orderId,
      position,
      sku: (orderId + position) % 13 === 0 ? null : SKUS[(orderId * position) % SKUS.length],
      size: position * 5,
      isDeleted: (orderId + position) % 7 === 0,
    })),
  ).flat();
  const PARENTS = { 1: null, 2: null, 38: 40, 39: 38, 40: 39, 41: 41, 42: 40 };
  return {
    customers: upTo(6, (id) => ({
      id,
      name: ['Ada', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'][id - 1],
      passwordHash: `hash${id}`,
      managerId: [null, 1, 2, 5, 4, 99][id - 1],
    })),
    profiles: upTo(3, (id) => ({ id, bio: `Bio ${id}`, customerId: [3, 1, null][id - 1] })),
    orders: upTo(36, (id) => ({
      id,
      status: id % 3 ? 'paid' : 'open',
      total: `${(id * 7) % 5}.25`,
      placedAt: id % 9 ? new Date(Date.UTC(2026, 0, id, 12, 0, 0, id)) : null,
      notes: `Note ${id}`,
      meta: [{ gift: { to: 'Kim' }, codes: [id, 2] }, null, [{ gift: 1 }], { size: 'L' }][id % 4],
      customerId: [1, 2, 1, 3, null, 1, 4][id % 7],
    })),
    lines,
    remarks: lines
      .filter(({ orderId }) => orderId % 3 === 0)
      .flatMap(({ orderId, position }) =>
        upTo(position, (at) => ({ orderId, position, text: at > 1 ? 'Again' : 'Once' })),
      ),
    products: SKUS.map((sku, at) => ({
      sku,
      name: `Product ${at}`,
      length: at,
      tags: at % 3 ? ['tea', `t${at}`] : [],
      categoryId: [3, 17, 38, null][at % 4],
      retiredAt: at === 4 ? new Date(0) : null,
    })),
    categories: upTo(42, (id) => ({
      id,
      name: `C${id}`,
      views: 9007199254740993n + BigInt(id),
      parentId: id in PARENTS ? PARENTS[id] : Math.ceil(id / 3),
    })),
  };
}

const snake = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export async function openShop(engine) {
  const schema = schemaOf(engine.types);
  const db = engine.open({ schema, casing: 'snake_case' });
  const rows = rowsOfShop();
  for (const [name, all] of Object.entries(rows)) {
    const columns = Object.entries(getTableColumns(schema[name])).map(
      ([key, column]) =>
        `${snake(key)} ${column.getSQLType()}${column.primary ? ' primary key' : ''}`,
    );
    await engine.run(`create table ${getTableName(schema[name])} (${columns.join()})`);
    // So that no order comes right by chance.
    await db.insert(schema[name]).values(name === 'remarks' ? all : all.toReversed());
  }
  const { orders, lines, products, categories } = schema;
  const options = {
    db,
    roots: {
      order: { one: 'orders', where: eq(orders.id, 3) },
      nobody: { one: 'orders', where: eq(orders.id, 0) },
      customer: { one: 'customers' },
      customers: { many: 'customers' },
      orders: { many: 'orders' },
      paid: { many: 'orders', where: eq(orders.status, 'paid'), orderBy: desc(orders.total) },
      tree: { many: 'categories', where: isNull(categories.parentId) },
      categories: { many: 'categories' },
      remarks: { many: 'remarks' },
    },
    relations: {
      customers: { orders: { orderBy: [orders.status, desc(orders.total)] } },
      orders: { lines: { where: sql`not ${lines.isDeleted} or ${lines.position} = 3` } },
      lines: { product: { where: isNull(products.retiredAt) } },
      categories: { children: { where: sql`${categories.id} <> 7`, orderBy: desc(categories.id) } },
    },
  };
  return { db, schema, options, data: linked(rows) };
}

/** All that the options show, worked out with no SQL. */
function linked(rows) {
  const byTotal = (a, b) => b.total - a.total;
  const narrowed = {
    'customers.orders': (all) =>
      all.sort((a, b) => a.status.localeCompare(b.status) || byTotal(a, b)),
    'orders.lines': (all) => all.filter((line) => !line.isDeleted || line.position === 3),
    'lines.product': (all) => all.filter((product) => !product.retiredAt),
    'categories.children': (all) => all.filter(({ id }) => id !== 7).reverse(),
  };
  const link = (table, name, own, target, theirs, isMany) => {
    for (const row of rows[table]) {
      const matches = (other) =>
        own.every((key, at) => row[key] !== null && row[key] === other[theirs[at]]);
      const found = rows[target].filter(matches);
      const value = narrowed[`${table}.${name}`]?.(found) ?? found;
      Object.defineProperty(row, name, { value: isMany ? value : (value[0] ?? null) });
    }
  };
  for (const [from, name, to, back, fields, references] of LINKS) {
    link(from, name, fields, to, references, false);
    link(to, back, references, from, fields, back !== 'profile');
  }
  const { customers, orders, categories, remarks } = rows;
  return {
    order: orders[2],
    nobody: null,
    customer: customers[0],
    customers,
    orders,
    paid: orders.filter(({ status }) => status === 'paid').sort(byTotal),
    tree: categories.filter(({ parentId }) => parentId === null),
    categories,
    remarks,
  };
}

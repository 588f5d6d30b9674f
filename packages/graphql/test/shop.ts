// A schema with connections, unions and cycles, and an oracle that shares no code with the planner.
import { buildSchema, execute, getNamedType, isAbstractType, isLeafType, validate } from 'graphql';

const PAGE = 'first: Int, after: String';
const SDL = `
  scalar JSON
  interface Node { id: ID! }
  interface Named { name: String }
  enum Status { OPEN SHIPPED }
  type PageInfo { hasNextPage: Boolean!, endCursor: String, startCursor: String }
  type Shop { name: String, size: Int, first: Money, settings: JSON, tags: [String!], grid: [[Money]] }
  type Money { amount: Float, currency: String }
  type Customer implements Node & Named {
    id: ID!, name: String, legacy: String @deprecated, manager: Customer, orders(${PAGE}): OrderConnection!
  }
  type Order implements Node {
    id: ID!, status: Status, total: Money, customer: Customer, notes: [String], events: [Event!]!
    lines(${PAGE}): LineConnection!, label(locale: String!): String, refunds(${PAGE}): Refunds
  }
  type Line { sku: String, qty: Int, price: Money, item: Named }
  type Book implements Named { name: String, size: Int!, category: Category }
  type Film implements Named { name: String!, size: String }
  type Category implements Node & Named {
    id: ID!, name: String, parent: Category, children: [Category!]!, subs(${PAGE}): CategoryConnection!, next: Named
  }
  type CategoryEdge { cursor: String!, node: Category }
  type CategoryConnection { totalCount: Int, edges: [CategoryEdge], nodes: [Category], pageInfo: PageInfo! }
  union Refunds = LineConnection | Money
  type Paid { at: String!, detail: Money }
  type Noted { at: String, detail: String, by: Customer }
  type Returned { at: Int, detail: Line, lines(${PAGE}): LineConnection! }
  union Event = Paid | Noted | Returned
  type OrderEdge { cursor: String!, node: Order }
  type OrderConnection { totalCount: Int, edges: [OrderEdge], nodes: [Order], pageInfo: PageInfo! }
  type LineEdge { cursor: String!, node: Line }
  type LineConnection { totalCount: Int, edges: [LineEdge], nodes: [Line], pageInfo: PageInfo! }
  type Mutation { cancel(id: ID!): Order }
`;
const ROOTS = `settings: Shop, order(id: ID!): Order, orders(status: Status, last: Int, ${PAGE}): OrderConnection!,
  recent(count: Int): [Order!]!, category: Category`;

export const schemas = {
  plain: buildSchema(`${SDL} type Query { ${ROOTS} }`),
  relay: buildSchema(`${SDL} type Query { ${ROOTS}, node(id: ID!): Node }`),
};

export const OPERATION =
  'query ($id: ID!) { order(id: $id) orders recent shop: settings category }';

/** A connection whose cursors are good only for itself. A page has at most `cap` items. */
function connection(owner, items, cap) {
  return ({ first, last, after, status }) => {
    const all = items().filter((item) => !status || item.status === status);
    if (after && !after.startsWith(`${owner}:`)) throw new Error('That cursor is of another list');
    const start = after
      ? Number(after.split(':')[1]) + 1
      : Math.max(0, all.length - (last ?? Infinity));
    const nodes = all.slice(start, start + Math.min(first ?? Infinity, cap));
    const edges = nodes.map((node, at) => ({ cursor: `${owner}:${start + at}`, node }));
    const pageInfo = {
      hasNextPage: start + nodes.length < all.length,
      startCursor: edges[0]?.cursor,
      endCursor: edges.at(-1)?.cursor,
    };
    return { totalCount: all.length, edges, nodes, pageInfo };
  };
}

const times = (count, make) => Array.from({ length: count }, (_one, at) => make(at));

export function shopData(cap = Infinity) {
  const money = (amount) => ({ amount, currency: amount % 2 ? 'EUR' : null });
  const categories = [];
  const category = (parent, depth) => {
    const made = {
      __typename: 'Category',
      id: `k${categories.length}`,
      name: `K${categories.length}`,
      parent,
    };
    categories.push(made);
    made.children = times(depth > 6 ? 0 : 1 + Number(depth % 3 === 1), () =>
      category(made, depth + 1),
    );
    made.subs = connection(made.id, () => made.children, cap);
    made.next = made.children[0] ?? { __typename: 'Film', name: 'End' };
    return made;
  };
  category(null, 0);
  const customers = times(8, (at) => ({
    __typename: 'Customer',
    id: `c${at}`,
    name: at === 3 ? null : `C${at}`,
    legacy: `L${at}`,
    manager: () => customers[at + 1],
    orders: connection(
      `c${at}`,
      () => orders.filter((order) => order.customer === customers[at]),
      cap,
    ),
  }));
  const line = (n) => ({
    sku: `S${n}`,
    qty: n % 4,
    price: n % 5 ? money(n) : null,
    item:
      n % 2
        ? { __typename: 'Book', name: `B${n}`, size: n, category: categories.at(-1 - (n % 4)) }
        : { __typename: 'Film', name: `F${n}`, size: 'long' },
  });
  const orders = times(7, (at) => ({
    __typename: 'Order',
    id: `o${at}`,
    status: at % 3 ? 'OPEN' : 'SHIPPED',
    total: money(at * 3),
    customer: at === 4 ? null : customers[at % 2],
    notes: at % 2 ? ['a', null, 'b'] : [],
    label: ({ locale }) => `${locale}-${at}`,
    lines: connection(`o${at}`, () => times((at * 4) % 7, (n) => line(at * 10 + n)), cap),
    refunds: (page) =>
      at % 3 === 2
        ? { __typename: 'Money', ...money(at) }
        : {
            __typename: 'LineConnection',
            ...connection(`f${at}`, () => times(at + 2, line), cap)(page),
          },
    events: [
      { __typename: 'Paid', at: 'May', detail: money(at) },
      { __typename: 'Noted', at: null, detail: 'late', by: customers[at] },
      {
        __typename: 'Returned',
        at,
        detail: line(at),
        lines: connection(`r${at}`, () => times(3, line), cap),
      },
    ].slice(at % 4 === 3 ? 3 : at % 2),
  }));
  return {
    settings: {
      name: 'Shop',
      size: 9,
      first: money(1),
      settings: { a: { b: [1, 2] } },
      tags: ['x', 'y'],
      grid: [[money(1), null], []],
    },
    order: ({ id }) => orders.find((order) => order.id === id),
    orders: connection('all', () => orders, cap),
    recent: ({ count = 4 }) => orders.slice(0, count),
    category: categories[0],
    node: ({ id }) => [...orders, ...customers, ...categories].find((node) => node.id === id),
  };
}

/** Runs queries as a server would, and keeps them. One that is invalid fails the test. */
export function server(schema, rootValue = shopData()) {
  const requests = [];
  const run = async (request) => {
    requests.push(request);
    const [error] = validate(schema, request.document);
    if (error) throw new Error(`${error.message}\n${request.query}`);
    const reply = await execute({
      schema,
      rootValue,
      document: request.document,
      variableValues: request.variables,
    });
    return JSON.parse(JSON.stringify(reply));
  };
  return { requests, execute: run };
}

/** The reply to a query for everything. It has no end, so each field is a getter. */
export function everything(id) {
  const schema = schemas.plain;
  const view = (value, declared) => {
    if (value == null) return null;
    if (isLeafType(getNamedType(declared))) return value;
    if (Array.isArray(value)) return value.map((item) => view(item, declared));
    const named = getNamedType(declared);
    const type = isAbstractType(named) ? schema.getType(value.__typename) : named;
    const object = Object.defineProperty({}, '__typename', { value: type.name });
    for (const field of Object.values(type.getFields()).filter(({ name }) => name !== 'label')) {
      const held = value[field.name];
      const get = () => view(typeof held === 'function' ? held({}) : held, field.type);
      Object.defineProperty(object, field.name, { enumerable: true, get });
    }
    return object;
  };
  const data = shopData();
  const type = (name) => schema.getQueryType().getFields()[name].type;
  return {
    order: view(data.order({ id }), type('order')),
    orders: view(data.orders({}), type('orders')),
    recent: view(data.recent({}), type('recent')),
    shop: view(data.settings, type('settings')),
    category: view(data.category, type('category')),
  };
}

import { afterEach, expect, test, vi } from 'vitest';
import { Demand, project } from '../src/index.js';
import { checkSource } from '../src/testing.js';

function shop() {
  const link = (record, name, value) => Object.defineProperty(record, name, { value });
  const groups = [1, 2, 3, 4, 5, 6, 7, 8].map((id) => ({ id, name: `Group ${id}` }));
  // A chain that ends in a cycle.
  groups.forEach((group, at) => link(group, 'parent', groups[at + 1] ?? groups[6]));
  const customers = ['Ada', 'Bo'].map((name, at) => ({
    id: at + 1,
    name,
    email: `${name}@example.com`,
  }));
  const orders = [1, 2, 3, 4, 5, 6, 7].map((id) => ({
    id,
    total: 10 * id,
    at: new Date(id * 1e9),
  }));
  for (const order of orders) link(order, 'customer', customers[order.id % 2]);
  for (const one of customers)
    link(
      one,
      'orders',
      orders.filter(({ customer }) => customer === one),
    );
  return { customers, group: groups[0] };
}

/** A source that keeps every rule, but for the faults that it is given. */
function sourceWith(faults = {}) {
  const data = shop();
  const isListed = (record, key) => Object.keys(record).includes(key);
  const {
    fieldOf = (demand, key, record) =>
      isListed(record, key) ? demand.field(key) : demand.link(key),
    keysOf = (record) => Object.keys(record),
    rowsOf = (list, { limit }) => list.slice(0, limit),
    lengthOf = (list, { count, limit }) => (count ? list.length : Math.min(limit, list.length)),
    sharesRows = true,
    keepsLists = true,
    stopsAtCycles = true,
    maxDepth = Infinity,
    onFetch = () => undefined,
  } = faults;

  return {
    fetch(selection) {
      const [copies, met] = [new Map(), new Map()];
      function load(value, demand, depth) {
        if (typeof value !== 'object' || value instanceof Date) return value;
        if (depth > maxDepth) return null;
        const isList = Array.isArray(value);
        const blank = () =>
          isList ? [] : Object.fromEntries(keysOf(value, demand).map((key) => [key, null]));
        const isKept = (isList ? keepsLists : sharesRows) || demand.recursive || demand.anything;
        const copy = (isKept && copies.get(value)) || blank();
        copies.set(value, copy);
        if (stopsAtCycles && met.get(copy)?.includes(demand)) return copy;
        met.set(copy, [...(met.get(copy) ?? []), demand]);
        if (isList) {
          const rows = demand.items ? rowsOf(value, demand, depth) : [];
          rows.forEach((row, at) => (copy[at] = load(row, demand.items, depth)));
          while (copy.length < lengthOf(value, demand)) copy.push(null);
          return copy;
        }
        for (const key of Object.getOwnPropertyNames(value)) {
          const below = fieldOf(demand, key, value);
          if (!below) continue;
          const how = { enumerable: isListed(value, key), configurable: true };
          Object.defineProperty(copy, key, { ...how, value: load(value[key], below, depth + 1) });
        }
        return copy;
      }
      const root = Demand.of(selection);
      return onFetch(root) ?? load(data, root, 0);
    },
  };
}

afterEach(() => vi.useRealTimers());

test.each([
  ['a source that keeps the rules', sourceWith()],
  ['project', { fetch: (selection) => project(shop(), selection) }],
  ['one that gives everything', { fetch: shop }],
])('%s passes', async (_, source) => {
  expect(await checkSource(source, shop())).toEqual({ templates: expect.any(Number), untried: [] });
});

const usual = (demand, key, record) =>
  Object.keys(record).includes(key) ? demand.field(key) : demand.link(key);
const refuse = (message) => {
  throw new Error(message);
};

test.each([
  [
    'forgets a column',
    'values',
    '{{ group.name }}',
    { fieldOf: (demand, key, record) => key !== 'name' && usual(demand, key, record) },
  ],
  [
    'gives rows in another order',
    'values',
    '{{ item.id }}',
    { rowsOf: (list, { limit }) => list.toReversed().slice(0, limit) },
  ],
  [
    'loads only the named keys',
    'schema',
    '[key]',
    {
      fieldOf: (demand, key, record) =>
        (demand.whole || demand.names.includes(key)) && usual(demand, key, record),
    },
  ],
  [
    'takes a typo for a column',
    'schema',
    '{{ group.no_such_key }}',
    {
      onFetch: (root) =>
        void (root.field('group')?.names.includes('no_such_key') && refuse('No such column')),
    },
  ],
  [
    'ignores count',
    'lists',
    '{{ customers.size }}',
    { lengthOf: (list, { limit }) => Math.min(limit, list.length) },
  ],
  [
    'ignores count beside a limit',
    'lists',
    '.size }}',
    { lengthOf: (list, { limit }) => Math.min(limit || Infinity, list.length) },
  ],
  [
    'gives no row for "is there any"',
    'lists',
    '> 0',
    { lengthOf: (list, { count }) => (count ? list.length : 0) },
  ],
  [
    'loads one row too few',
    'lists',
    '{{ customers[1].id }}',
    { rowsOf: (list, { limit }) => list.slice(0, limit - 1) },
  ],
  [
    'limits all parents together',
    'lists',
    'item.orders',
    {
      rowsOf: (list, { limit }) =>
        limit < Infinity && list[0].id === 1 && list[0].total ? [] : list.slice(0, limit),
    },
  ],
  [
    'leaves out keys that are not read',
    'keys',
    '{{ group.size }}',
    { keysOf: (record, demand) => Object.keys(record).filter((key) => demand.field(key)) },
  ],
  [
    'orders keys as the demand does',
    'keys',
    'pair[0]',
    {
      keysOf: (record, { keys, names }) => [
        ...(keys ? [] : names.filter((key) => Object.keys(record).includes(key))),
        ...Object.keys(record),
      ],
    },
  ],
  [
    'ignores whole',
    'whole',
    '{{ group | json }}',
    {
      fieldOf: (demand, key, record) =>
        (demand.wildcard || demand.names.includes(key)) && usual(demand, key, record),
    },
  ],
  ['copies a row for each path', 'identity', ' == ', { sharesRows: false }],
  ['replaces a list', 'identity', '.orders', { keepsLists: false }],
  ['stops at a depth', 'recursion', "render 'walk'", { maxDepth: 6 }],
  ['goes round a cycle', 'recursion', "render 'walk'", { stopsAtCycles: false }],
  [
    'takes anything for whole',
    'anything',
    'include',
    {
      fieldOf: (demand, key, record) =>
        (!demand.anything || Object.keys(record).includes(key)) && usual(demand, key, record),
    },
  ],
])('a source that %s breaks the rule %s', async (_, rule, template, faults) => {
  const { failure } = await checkSource(sourceWith(faults), shop());
  expect(failure).toMatchObject({ rule, template: expect.stringContaining(template) });
});

test('the report has the rule, the smallest template and both outputs', async () => {
  const source = sourceWith({ lengthOf: () => 0 });
  expect((await checkSource(source, shop())).failure).toEqual({
    rule: 'lists',
    template: '{{ customers.size }}',
    partials: {},
    expected: '2',
    actual: '0',
    message: `The source breaks the rule "lists". Load as many items as "limit" says, for each list, and the true length under "count".
Template: {{ customers.size }}
From all of the data: "2"
From the source: "0"`,
  });
});

test('it names the rules that it could not try', async () => {
  const data = { user: { name: 'Ada', big: 1n } };
  const source = { fetch: ({ root }) => (root.anything ? refuse('Too much') : data) };
  expect((await checkSource(source, data)).untried).toEqual([
    'lists',
    'identity',
    'recursion',
    'anything',
  ]);
});

test('lists that loops would multiply are passed over', async () => {
  const owner = { id: 0 };
  const rows = Array.from({ length: 200 }, (_, id) =>
    Object.defineProperty({ id }, 'owner', { value: owner }),
  );
  Object.defineProperty(owner, 'rows', { value: rows });
  const asked = [];
  const fetch = (selection) => (
    asked.push(selection.root.fields?.rows?.items?.fields?.owner?.fields),
    { rows }
  );
  expect((await checkSource({ fetch }, { rows })).failure).toBeUndefined();
  const reads = (name) => asked.some((fields) => fields?.[name]?.text);
  expect([reads('id'), reads('rows'), asked.some((fields) => fields?.rows?.items)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a source that never answers is reported', async () => {
  vi.useFakeTimers();
  const report = checkSource({ fetch: () => new Promise(() => undefined) }, { a: 1 });
  await vi.advanceTimersByTimeAsync(10_000);
  expect((await report).failure.message).toContain('no answer in 10 seconds');
});

test.each([
  [undefined, { a: 1 }, 'must be an object with a "fetch" method'],
  [{ fetch: shop }, undefined, 'data'],
  [{ fetch: shop }, {}, 'The data is empty'],
])('it refuses what it cannot check: %#', async (source, data, message) => {
  await expect(checkSource(source, data)).rejects.toThrow(message);
});

// Schemas that are unlike the shop's, each as small as its point allows.
import { compile, render } from '@liquid-pipette/core';
import { buildSchema } from 'graphql';
import { Liquid } from 'liquidjs';
import { describe, expect, test } from 'vitest';
import { graphqlQuery, graphqlSource, shapeOfGraphql } from '../src/index.js';
import { server } from './shop.js';

const PAGE = 'first: Int, after: String';
const BASE = `
  scalar JSON
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean, endCursor: String }
  type Item { n: Int }
  type Edge { cursor: String, node: Item }
  type Items { total: Int, nodes: [Item], edges: [Edge], pageInfo: PageInfo }
  type Failure { message: String }`;
const FIVE = [1, 2, 3, 4, 5].map((n) => ({ __typename: 'Item', n }));

/** Gives at most two items, under every name that a list has here. */
function paged(items = FIVE, __typename = 'Items') {
  return ({ first, last, after, offset, limit }) => {
    const start = last ? items.length - last : Number(after ?? 0) + (offset ?? 0);
    const nodes = items.slice(start, start + Math.min(first ?? limit ?? 2, 2));
    const end = start + nodes.length;
    const edges = nodes.map((node, at) => ({ node, cursor: String(start + at + 1) }));
    const pageInfo = { hasNextPage: end < items.length, endCursor: String(end) };
    return { __typename, total: items.length, nodes, films: nodes, edges, pageInfo };
  };
}

async function run(sdl, data, template, { liquid = {}, rendering, ...options } = {}) {
  const schema = buildSchema(BASE + sdl);
  const { execute, requests } = server(schema, data);
  const source = graphqlSource({ schema, execute, ...options });
  const { output } = await render(template, { liquid: new Liquid(liquid), source, ...rendering });
  return { output, requests };
}
const outputOf = async (...given) => (await run(...given)).output;

const NODES = "{{ c.nodes | map: 'n' | join: '' }}";
const EDGES = '{% for edge in c.edges %}{{ edge.node.n }}{% endfor %}';
const FILMS = "{{ c.films | map: 'n' | join: '' }}";
const PLAIN = `type Query { c(${PAGE}, last: Int, offset: Int): Items }`;

describe('connections', () => {
  const own = (fields) => `type C { ${fields}, pageInfo: PageInfo } type Query { c(${PAGE}): C }`;
  const abstract = (fields) =>
    `interface I { ${fields} } type Query { c(${PAGE}): I }
     type C implements I { nodes: [Item!], pageInfo: PageInfo! }
     type D implements I { nodes: [Item], pageInfo: PageInfo }`;

  test.each([
    ['a required size', 'type Query { c(first: Int!, after: String): Items }', NODES],
    ['no size', 'type Query { c(after: String): Items }', NODES],
    ['only edges', own('edges: [Edge]'), EDGES],
    ['only nodes', own('nodes: [Item]'), NODES],
    ['a list of its own name', own('films: [Item]'), FILMS],
    ['such a list beside edges', own('films: [Item], edges: [Edge], tags: [String]'), FILMS],
    ['an interface', abstract('nodes: [Item], pageInfo: PageInfo'), NODES],
    ['an interface that has no list', abstract('pageInfo: PageInfo'), NODES],
    [
      'a union',
      `type C { nodes: [Item!], pageInfo: PageInfo! } union U = Failure | Items | C
       type Query { c(${PAGE}): U }`,
      NODES,
    ],
  ])('one with %s is followed to its end', async (_name, sdl, template) => {
    expect(await outputOf(sdl, { c: paged(FIVE, 'C') }, template)).toBe('12345');
  });

  test.each([
    ['{ c(offset: 1) }', '2345'],
    ['{ c(after: "1") }', '2345'],
    ['{ c(first: 4) }', '1234'],
    ['{ c(first: null) }', '12345'],
    ['query ($n: Int) { c(last: $n) }', '12345'],
    ['query ($n: Int = 2) { c(last: $n) }', '45'],
    ['{ c { pageInfo @skip(if: true) } }', '12345'],
    ['{ c { pageInfo: total } }', '12345'],
  ])('the operation %j gives %s', async (operation, expected) => {
    const template = `${NODES}{% if c.pageInfo.hasPreviousPage %}!{% endif %}`;
    const { output, requests } = await run(PLAIN, { c: paged() }, template, {
      operation,
      pageSize: 3,
    });
    expect(output).toBe(expected);
    expect(requests[0].query).not.toContain('first: 4');
  });

  test('a required size is missing if the operation counts from the end', async () => {
    const sdl = 'type Query { c(first: Int!, last: Int): Items }';
    await expect(run(sdl, {}, NODES, { operation: '{ c(last: 2) }' })).rejects.toThrow(
      'c(last: 2, first: …)',
    );
  });

  test('an error in place of the next page is not its end', async () => {
    const c = (given) => (given.after ? { __typename: 'Failure' } : paged()(given));
    const sdl = `union U = Failure | Items type Query { c(${PAGE}): U }`;
    await expect(run(sdl, { c }, NODES)).rejects.toThrow(/changed/);
  });

  test('one in a list of connections is not cut in silence', async () => {
    const data = { all: [paged()({})] };
    await expect(
      run(`type Query { all(${PAGE}): [Items] }`, data, `{% for c in all %}${NODES}{% endfor %}`),
    ).rejects.toThrow(/has another page/);
  });

  test("the operation's limit bounds one that has no cursor", async () => {
    const sdl = 'type Query { c(limit: Int): Items }';
    expect(await outputOf(sdl, { c: paged() }, NODES, { operation: '{ c(limit: 2) }' })).toBe('12');
  });

  test('arguments that only the concrete type has are used', async () => {
    const sdl = `interface I { c: Items } type T implements I { c(${PAGE}): Items } type Query { i: I }`;
    const data = { i: { __typename: 'T', c: paged() } };
    expect(await outputOf(sdl, data, `{% assign c = i.c %}${NODES}`)).toBe('12345');
  });

  test('the default of a variable bounds a query that another client sends', async () => {
    const schema = buildSchema(BASE + PLAIN);
    const operation = 'query ($n: Int = 2) { c(first: $n) }';
    const { document, read } = graphqlQuery(await compile(NODES), { schema, operation });
    const { data } = await server(schema, { c: paged() }).execute({ document });
    expect(read(data)).toEqual({ c: { nodes: [{ n: 1 }, { n: 2 }] } });
  });
});

describe('connections in a list', () => {
  const EACH = `{% for row in rows %}{% assign c = row.c %}${NODES}{% if row.id %},{% endif %}{% endfor %}`;
  const rows = (id) =>
    [FIVE, FIVE.slice(1)].map((all) => ({ __typename: 'Row', id, c: paged(all) }));

  test.each([
    ['Item', { n: 1 }],
    ['JSON', { a: 1 }],
    ['[ID]', ['a']],
    ['Int', 7],
  ])('an id of the type %s does not name its object', async (type, id) => {
    const sdl = `type Row { id: ${type}, c(${PAGE}): Items } union Any = Row
      type Query { rows: [Row], node(id: Int): Any }`;
    const data = { rows: rows(id), node: rows(id)[0] };
    expect(await outputOf(sdl, data, EACH)).toBe('12345,2345,');
  });

  test('a list of lists is followed', async () => {
    const sdl = `type Row { id: ID, c(${PAGE}): Items } type Query { grid: [[Row]] }`;
    const template = `{% for rows in grid %}${EACH};{% endfor %}`;
    const data = { grid: [rows('a'), [], rows('b').slice(1)] };
    expect(await outputOf(sdl, data, template)).toBe('12345,2345,;;2345,;');
  });

  test('an item is reached by its id through interfaces that narrow their fields', async () => {
    const sdl = `interface Node { id: ID! } interface Wide { w: Int } interface Has { c(${PAGE}): Items }
      interface Mid implements Has { c(${PAGE}): Items, part: Wide }
      type A implements Wide { w: Int, c(${PAGE}): Items } type B implements Wide { w: Int, c(${PAGE}): Items }
      type Row implements Node & Mid & Has { id: ID!, c(${PAGE}): Items, part: A }
      type Query { rows: [Mid], node(id: ID!): Node }`;
    const row = { __typename: 'Row', id: 'r', c: paged(), part: { __typename: 'A', c: paged() } };
    const template =
      '{% for row in rows %}{{ row.c.nodes.size }}{{ row.part.c.nodes.size }}{% endfor %}';
    const { output, requests } = await run(sdl, { rows: [row], node: row }, template);
    expect(output).toBe('55');
    expect(requests[1].query).not.toContain('rows');
  });

  test('the limit on requests holds within one wave of them', async () => {
    const sdl = `interface Node { id: ID! } type Row implements Node { id: ID!, c(${PAGE}): Items }
      type Query { rows: [Row], node(id: ID!): Node }`;
    const all = Array.from({ length: 50 }, (_one, id) => ({
      ...rows(id)[0],
      c: paged(FIVE.slice(2)),
    }));
    const data = { rows: all, node: ({ id }) => all[id] };
    await expect(run(sdl, data, EACH, { maxRequests: 2 })).rejects.toThrow(/after 2 requests/);
  });
});

describe('recursion', () => {
  const walk = (list, child) => ({
    liquid: {
      templates: {
        walk: `{{ it.n }}({% for one in it.${list} %}{% render 'walk', it: ${child} %}{% endfor %})`,
      },
    },
  });
  const WALK = "{% render 'walk', it: top %}";
  const printed = ({ n, all }) => `${n}(${all.map(printed).join('')})`;
  /** Of three children, the last goes on, and so lies on a later page. */
  const tree = (n, __typename = 'T0') => {
    const all = n ? [tree(0), tree(0), tree(n - 1, `T${n}`)] : [];
    return { __typename, n, all, kids: paged(all) };
  };

  test.each([
    ['kids.nodes', 'one'],
    ['kids.edges', 'one.node'],
  ])('through %s, every page of every level is fetched', async (list, child) => {
    const sdl = `type T { n: Int, kids(${PAGE}): C! } type E { cursor: String, node: T }
      type C { nodes: [T], edges: [E], pageInfo: PageInfo } type Query { top: T }`;
    expect(await outputOf(sdl, { top: tree(7) }, WALK, walk(list, child))).toBe(printed(tree(7)));
  });

  test('an empty connection ends it without one more request', async () => {
    const sdl = `type T { n: Int, kids(${PAGE}): C! } type C { nodes: [T], pageInfo: PageInfo } type Query { top: T }`;
    const chain = (n) => ({ n, kids: paged(n ? [chain(n - 1)] : []) });
    const { requests } = await run(sdl, { top: chain(2) }, WALK, walk('kids.nodes', 'one'));
    expect(requests).toHaveLength(1);
  });

  test('a fragment that includes itself gives arguments at every level', async () => {
    const sdl = 'type T { n: Int, all(from: Int!): [T] } type Query { top: T }';
    const operation = '{ top { ...Level } } fragment Level on T { all(from: 2) { ...Level } }';
    const filtered = ({ n, all }) => ({ n, all: ({ from }) => all.slice(from).map(filtered) });
    const options = { ...walk('all', 'one'), operation };
    expect(await outputOf(sdl, { top: filtered(tree(6)) }, WALK, options)).toBe(
      '6(5(4(3(2(1(0()))))))',
    );
  });

  test('through a wide union, the query stays small', async () => {
    const names = Array.from({ length: 30 }, (_one, at) => `T${at}`);
    const types = names.map((name) => `type ${name} { n: Int, all: [U] }`);
    const sdl = `${types.join(' ')} union U = ${names.join('|')} type Query { top: U }`;
    expect(await outputOf(sdl, { top: tree(4) }, WALK, walk('all', 'one'))).toBe(printed(tree(4)));
  });
});

describe('names', () => {
  const SDL = `type T { _: Int, size: Int, length: Int, constructor: Int, toString: Int, item: Item, kind: Int }
    union U = T | Failure
    type Query { t: T, ts: [T], u: U, kind: Int, item(id: ID!): Item, site: Item }`;
  const t = {
    __typename: 'T',
    _: 1,
    size: 2,
    length: 3,
    constructor: 4,
    toString: 5,
    item: { n: 6 },
  };
  const data = { t, ts: [t, { kind: 7 }], u: t, kind: 8, site: { n: 9 } };

  test.each([
    ['{{ t._ }}{{ t.size }}{{ t.length }}{{ t.constructor }}{{ t.toString }}', '12345'],
    ['{{ u._ }}{{ u.size }}{{ u.length }}{{ u.constructor }}{{ u.message }}', '1234'],
    ['{{ ts.size }}{{ ts.first.size }}{{ t.item.size }}{{ t.item.constructor }}', '221'],
    ["{{ ts | where: 'kind', 7 | size }}", '1'],
    ["{{ ts | where: 'item' | size }}", '1'],
  ])('%j prints %s', async (template, expected) => {
    expect(await outputOf(SDL, data, template)).toBe(expected);
  });

  test('a root that lacks an argument is an error if the template names it too', async () => {
    await expect(run(SDL, data, "{{ ts | where: 'item' | size }}{{ item.n }}")).rejects.toThrow(
      'item(id: …)',
    );
  });

  test('an alias takes the place of the field that it shadows', async () => {
    const operation = '{ site: t { size: item, item: length } }';
    const template = '{{ site.size.n }}{{ site.item }}{{ site.length }}';
    expect(await outputOf(SDL, data, template, { operation })).toBe('633');
  });

  test('a root that the caller gives is not asked for', async () => {
    const rendering = { provided: ['site'], data: { site: { n: 0 } } };
    const { output, requests } = await run(SDL, data, '{{ site.n }}{{ kind }}', { rendering });
    expect(output).toBe('08');
    expect(requests[0].query).not.toContain('site');
  });

  test('strictVariables passes a null and refuses a typo', async () => {
    const options = { liquid: { strictVariables: true } };
    expect(
      await outputOf(SDL, data, '{{ t.kind }}{{ ts.size }}{% if t.item %}y{% endif %}', options),
    ).toBe('2y');
    await expect(run(SDL, data, '{{ t.knid }}', options)).rejects.toThrow(/t.knid/);
  });

  test('a condition on a fragment is refused, and not lost', async () => {
    const operation = '{ ... @skip(if: true) { kind } }';
    await expect(run(SDL, data, '{{ kind }}', { operation })).rejects.toThrow(/each of the fields/);
  });
});

test.each([
  [{ [Symbol.toStringTag]: 'GraphQLSchema' }, /another copy of the "graphql" package/],
  ['type Query { a: Int }', /parseSchema makes one/],
])('a schema that this graphql did not make is refused', async (schema, message) => {
  const template = await compile('{{ a }}');
  expect(() => graphqlSource({ schema, execute: () => ({}) })).toThrow(message);
  expect(() => graphqlQuery(template, { schema })).toThrow(message);
  expect(() => shapeOfGraphql({ schema })).toThrow(message);
});

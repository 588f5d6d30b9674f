import { check, compile, render } from '@liquid-pipette/core';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { graphqlQuery, graphqlSource, shapeOfGraphql } from '../src/index.js';
import { OPERATION, schemas, server } from './shop.js';
import { PARTIALS, templates } from './templates.js';

const schema = schemas.relay;
const LISTED = `query ($id: ID!) { order(id: $id) { id customer { name manager } lines { nodes { sku } }
  events { ... on Paid { at } ... on Returned { lines { totalCount } } } } }`;

async function run(template, operation, options = { untrusted: true }, settings = {}) {
  const { execute, requests } = server(schema);
  const source = graphqlSource({
    schema,
    execute,
    operation,
    variables: { id: 'o2' },
    ...settings,
  });
  const shape = shapeOfGraphql({ schema, operation });
  const { output, message } = await render(template, {
    shape,
    source,
    globals: false,
    ...options,
  }).catch((error) => error);
  return { output, message, queries: requests.map(({ query }) => query).join() };
}

test('an operation that lists its fields is the shape', async () => {
  const { output, queries } = await run(
    '{{ order | json }}{{ order.status }}{{ order.customer.manager.name }}',
    LISTED,
  );
  expect(JSON.parse(output)).toEqual({
    id: 'o2',
    customer: { name: 'C0', manager: {} },
    lines: { nodes: [{ sku: 'S20' }] },
    events: [{ at: 'May' }, {}, { lines: { totalCount: 3 } }],
  });
  expect(queries).not.toMatch(/status|legacy|qty|detail/);

  const shape = shapeOfGraphql({ schema, operation: LISTED });
  expect(check('{{ order.status }}', { shape })).toEqual([]);
  const messages = check('{{ order.statsu }}{{ settings }}', { shape, untrusted: true }).map(
    ({ message }) => message,
  );
  expect(messages).toEqual([
    'order has no property "statsu".',
    'Nothing is named "settings". Data starts at "order".',
  ]);
});

test('for a trusted template, a complete shape bounds a whole object whose types form a cycle', async () => {
  const template = '{{ order.customer | json }}';
  expect((await run(template, LISTED, {})).message).toContain('has no end');
  expect((await run(template, LISTED, { completeShape: true })).output).toBe(
    '{"name":"C0","manager":{}}',
  );
});

test('with an operation that only names roots, the schema is the shape', async () => {
  const template = '{{ order.total.__typename }} {{ order.total | json }} {{ shop.settings.a }}';
  expect((await run(template, OPERATION)).output).toBe('Money {"amount":6,"currency":null} ');
});

test('keys come in one order, whatever else is read', async () => {
  const template =
    "{{ orders.edges | map: 'node' | size }} {% for pair in orders.edges[0] %}{{ pair[0] }} {% endfor %}";
  expect((await run(template, OPERATION)).output).toBe('7 cursor node ');
  const listed = 'query ($id: ID!) { orders { edges { node { id } cursor } } }';
  expect((await run(template.replace('node', 'cursor'), listed)).output).toBe('7 node cursor ');
});

test('lists inside lists stop at the limit of rows', async () => {
  const template =
    '{% for o in orders.nodes %}{% for l in o.lines.nodes %}{{ l.sku }}{% endfor %}{% endfor %}';
  const within = (rows) =>
    run(template, OPERATION, { untrusted: true, limits: { rows } }, { pageSize: 1 });
  const [all, stopped] = [await within(28), await within(8)];
  expect(all.output).toBe((await run(template, OPERATION, {})).output);
  expect(stopped.message).toContain('reads more than is allowed');
  expect(stopped.queries.length).toBeLessThan(all.queries.length / 2);
});

test('one request of your own is enough for a list that ends', async () => {
  const shape = shapeOfGraphql({ schema, operation: LISTED });
  const template = await compile("{{ order.lines.nodes | map: 'sku' }}", {
    shape,
    untrusted: true,
  });
  const { document, text, read } = graphqlQuery(template, { schema, operation: LISTED });
  const { data } = await server(schema).execute({ document, query: text, variables: { id: 'o2' } });
  expect(template.renderSync({ data: read(data) }).output).toBe('S20');
});

test(
  'inside the schema, random templates print the same with the option',
  { timeout: 0 },
  async () => {
    const { SEED = 1, RUNS = 60 } = process.env;
    const liquid = new Liquid({ templates: PARTIALS });
    const property = fc.asyncProperty(templates(), async (template) => {
      const trusted = await run(template, OPERATION, { liquid });
      const limits = { depth: 30, renderMs: 600_000 };
      const untrusted = await run(template, OPERATION, {
        liquid,
        untrusted: true,
        showUnknown: true,
        limits,
      });
      expect(untrusted.message ?? untrusted.output).toBe(trusted.output);
    });
    await fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true });
  },
);

import { render } from '@liquid-pipette/core';
import { checkSource } from '@liquid-pipette/core/testing';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { graphqlSource } from '../src/index.js';
import { everything, OPERATION, schemas, server, shopData } from './shop.js';
import { PARTIALS, templates } from './templates.js';

test(
  'each query is valid, and the output is that of stock LiquidJS on all of the data',
  { timeout: 0 },
  async () => {
    const { SEED = 1, RUNS = 250 } = process.env;
    const liquid = new Liquid({ templates: PARTIALS, cache: true });
    const setups = fc.record({
      schema: fc.constantFrom('plain', 'relay'),
      pageSize: fc.constantFrom(1, 2, 100),
      cap: fc.constantFrom(2, Infinity),
      id: fc.constantFrom('o1', 'o4', 'o5', 'absent'),
    });
    let followed = 0;
    let refused = 0;
    const property = fc.asyncProperty(
      templates(),
      setups,
      async (template, { schema, pageSize, cap, id }) => {
        const { execute, requests } = server(schemas[schema], shopData(cap));
        const source = graphqlSource({
          schema: schemas[schema],
          execute,
          operation: OPERATION,
          variables: { id },
          pageSize,
        });
        const { output, diagnostics } = await render(template, {
          liquid,
          source,
          globals: false,
        }).catch((error) => error);
        // With small pages and cursors that fit one list only, a connection in a plain list is out of reach.
        if (cap < Infinity && /lies in a list/.test(diagnostics?.[0].message))
          return void refused++;
        expect(diagnostics).toBeUndefined();
        expect(output).toBe(liquid.parseAndRenderSync(template, everything(id)));
        followed += Number(requests.length > 1);
      },
    );
    await fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true });
    if (process.env.RUNS) console.log({ followed, refused });
    expect(refused).toBeLessThan(Number(RUNS) / 20);
    expect(followed).toBeGreaterThan(Number(RUNS) / 10);
  },
);

test('it keeps the rules for a source', async () => {
  // The part of the shop that has an end, as a reply has it.
  const data = JSON.parse(JSON.stringify({ shop: everything('o1').shop }));
  const { execute } = server(schemas.plain);
  const source = graphqlSource({ schema: schemas.plain, execute, operation: '{ shop: settings }' });
  const { failure, untried } = await checkSource(source, data);
  expect([failure?.message, untried]).toEqual([undefined, ['identity', 'recursion']]);
});

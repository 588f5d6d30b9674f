import { render } from '@liquid-pipette/core';
import { checkSource } from '@liquid-pipette/core/testing';
import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { beforeAll, expect, test } from 'vitest';
import { drizzleSource, shapeOfDrizzle } from '../src/index.js';
import { onEachDatabase } from './databases.js';
import { openShop } from './shop.js';
import { PARTIALS, templates } from './templates.js';

const liquid = new Liquid({ templates: PARTIALS });
const { SEED = 1, RUNS = 150 } = process.env;

onEachDatabase((engine) => {
  let options, data;
  beforeAll(async () => void ({ options, data } = await openShop(engine)));

  test('it keeps every rule for a source', async () => {
    const { failure, untried } = await checkSource(drizzleSource(options), data);
    expect([failure?.message, untried]).toEqual([undefined, []]);
  });

  test.each([
    ['a trusted template', () => ({})],
    ['one with a complete shape', () => ({ shape: shapeOfDrizzle(options), completeShape: true })],
    [
      'an untrusted one',
      () => ({
        shape: shapeOfDrizzle(options),
        untrusted: true,
        limits: { renderMs: 60_000, depth: 24 },
      }),
    ],
  ])(
    '%s prints what LiquidJS prints from all of the data',
    { timeout: 3_600_000 },
    async (_, settingsOf) => {
      const [source, settings] = [drizzleSource(options), settingsOf()];
      const property = fc.asyncProperty(templates(data), async (template) => {
        engine.log.length = 0;
        const { output } = await render(template, { ...settings, liquid, source });
        expect(output).toBe(await liquid.parseAndRender(template, data));
      });
      await fc.assert(property, { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true });
    },
  );
});

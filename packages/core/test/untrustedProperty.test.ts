import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSync, parseSelection, project, renderSync, shapeOfSchema } from '../src/index.js';
import { Dice, scenarios } from './arbitraries.js';
import { engineFor, settings } from './assertSound.js';
import { askedOutside, cutDown, schemaOfRecords, withOtherSecrets } from './randomShapes.js';
import { DECLARED } from './TwiceTag.js';

const FUEL = { type: 'object', properties: { left: { type: 'boolean' } } };
// The fuel allows more partials than the default, and time must not decide a test.
const LIMITS = { partialDepth: 100, renderMs: 600_000 };
const dice = fc
  .infiniteStream(fc.noBias(fc.nat()), { noHistory: true })
  .map((one) => new Dice(one));

/** It keeps getters as they are. */
function withFuel(data) {
  let calls = 0;
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(data));
  return Object.assign(copy, { fuel: { left: () => calls++ < 6 } });
}

function outcomeOf(render) {
  try {
    const { output, value, warnings } = render();
    return { printed: JSON.stringify([value ?? output]), warnings };
  } catch ({ message, diagnostics }) {
    return { message, diagnostics };
  }
}

function stockOutput(scenario, schema, data, globals) {
  const options = { ...scenario.options, globals: cutDown(scenario.options.globals ?? {}, schema) };
  const root = withFuel(data);
  const liquid = engineFor({ ...scenario, options });
  return outcomeOf(() => ({
    output:
      liquid.parseAndRenderSync(scenario.template, root, globals ? { globals: root } : {}) ?? '',
  })).printed;
}

test(
  'nothing outside the shape changes the output, the messages or the selection',
  { timeout: 0 },
  () => {
    const counts = { renders: 0, hidden: 0, getters: 0 };
    const property = fc.property(scenarios(), dice, ({ datasets, ...scenario }, rolls) => {
      for (const [at, shared] of datasets.entries()) {
        const data = JSON.parse(JSON.stringify(shared));
        const schema = schemaOfRecords(rolls, [data]);
        const fuelled = { ...schema, properties: { ...schema.properties, fuel: FUEL } };
        const shape = shapeOfSchema(fuelled);
        const globals = at === 1;
        const outcomesOf = (all, engineGlobals) => {
          const liquid = engineFor({
            ...scenario,
            options: { ...scenario.options, globals: engineGlobals },
          });
          const options = {
            liquid,
            tags: DECLARED,
            globals,
            shape,
            untrusted: true,
            limits: LIMITS,
          };
          const asked = [];
          const fetch = (selection) => {
            asked.push(JSON.stringify(selection));
            return project(withFuel(all), parseSelection(asked.at(-1)));
          };
          const [fromData, fromSource] = [{ data: withFuel(all) }, { source: { fetch } }].map(
            (input) => outcomeOf(() => compileSync(scenario.template, options).renderSync(input)),
          );
          return { fromData, fromSource, asked };
        };
        const engineGlobals = scenario.options.globals ?? {};
        const other = (one) => withOtherSecrets(one, schema, rolls, () => counts.getters++);
        const first = outcomesOf(data, engineGlobals);
        const context = JSON.stringify({ ...scenario, schema, data, globals });
        expect(outcomesOf(other(data), other(engineGlobals)), context).toEqual(first);
        expect(first.fromSource, context).toEqual(first.fromData);
        expect(counts.getters, context).toBe(0);
        for (const asked of first.asked)
          expect(askedOutside(JSON.parse(asked).root, fuelled), context).toEqual([]);

        const expected = stockOutput(scenario, schema, cutDown(data, schema), globals);
        if (expected === undefined) continue;
        expect(first.fromData.printed ?? first.fromData.message, context).toBe(expected);
        const complete = {
          liquid: engineFor(scenario),
          tags: DECLARED,
          globals,
          shape,
          completeShape: true,
        };
        const fetch = (selection) => project(withFuel(cutDown(data, schema)), selection);
        if (!scenario.options.globals) {
          const trusted = outcomeOf(() =>
            renderSync(scenario.template, { ...complete, source: { fetch } }),
          );
          expect(trusted.printed ?? trusted.message, context).toBe(expected);
        }
        counts.renders++;
        if (stockOutput(scenario, schema, data, globals) !== expected) counts.hidden++;
      }
    });
    fc.assert(property, settings(100));
    if (process.env.RUNS) console.log(counts);
    // The property is empty unless what is hidden would have shown.
    expect(counts.hidden).toBeGreaterThan(counts.renders / 20);
  },
);

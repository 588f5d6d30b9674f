import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSync, project } from '../src/index.js';
import { scenarios } from './arbitraries.js';
import { attempt, engineFor, settings, withFuel } from './assertSound.js';
import { DECLARED } from './TwiceTag.js';

const WAYS = [
  {},
  { globals: false },
  { globals: true },
  { trace: true },
  { globals: false, escape: 'xml' },
  { globals: true, escape: 'json' },
];

test('random templates print what stock LiquidJS prints', { timeout: 0 }, async () => {
  const counts = { compared: 0, fellBack: 0 };
  const property = fc.asyncProperty(scenarios(), async ({ datasets, ...scenario }) => {
    const { template } = scenario;
    const liquid = engineFor(scenario);
    for (const [at, way] of WAYS.entries()) {
      const data = datasets[at % datasets.length];
      const expected = attempt(liquid, template, data, way.globals);
      if (expected === undefined) continue;
      // Escaping must change nothing where there is nothing to escape.
      if (way.escape && /[&<>'\\]|^\["\s*[[{]/.test(expected)) continue;

      const compiled = compileSync(template, { liquid, tags: DECLARED, ...way });
      const source = { fetch: async (selection) => withFuel(project(data, selection)) };
      const attempts = [
        async () => compiled.renderSync({ data: withFuel(data) }),
        () => compiled.render({ source }),
      ];
      for (const render of attempts) {
        const result = await render().catch((error) => ({ output: error.message, warnings: [] }));
        const rules = result.warnings.map(({ rule }) => rule);
        const actual = JSON.stringify(['value' in result ? result.value : result.output]);
        // The one difference that is kept. It may also lead a partial into an error.
        const mayFallBack =
          way.globals === undefined && actual !== expected && fallsBack(template, liquid, data);
        counts[mayFallBack ? 'fellBack' : 'compared']++;
        if (rules.includes('unselected-read') || (actual !== expected && !mayFallBack)) {
          throw new Error(
            JSON.stringify({ way, expected, actual, warnings: result.warnings, ...scenario, data }),
          );
        }
      }
    }
  });
  await fc.assert(property, settings(150));
  if (process.env.RUNS) console.log(counts);
  expect(counts.compared).toBeGreaterThan(20 * counts.fellBack);
  expect(counts.fellBack).toBeGreaterThan(0);
});

/** Whether the render warns that a partial took a name from the data, or fails only for that. */
function fallsBack(template, liquid, data) {
  try {
    const { warnings } = compileSync(template, { liquid }).renderSync({ data: withFuel(data) });
    return warnings.some(({ rule }) => rule === 'partial-global');
  } catch {
    return (
      template.includes('{% render') ||
      Object.values(liquid.options.templates).join().includes('{% render')
    );
  }
}

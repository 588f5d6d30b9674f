import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { analyzeSync, project } from '../src/index.js';
import { scenarios } from './arbitraries.js';
import { TwiceTag } from './TwiceTag.js';

function attempt(liquid, parsed, data) {
  let calls = 0;
  const root = { ...data, fuel: { left: () => calls++ < 6 } };
  try {
    return JSON.stringify([liquid.renderSync(parsed, root, { globals: root })]);
  } catch {
    return undefined;
  }
}

/** Throws on the first unsound template. Returns how many renders could have shown a fault. */
export function assertSound({ configure = (_) => _, filters, extraFilters } = {}) {
  const counts = { templates: 0, renders: 0, pruned: 0 };
  const property = fc.property(scenarios(extraFilters), ({ datasets, ...scenario }) => {
    const { template, partials, options } = scenario;
    const liquid = new Liquid({ templates: partials, memoryLimit: 1e6, cache: true, ...options });
    liquid.registerTag('twice', TwiceTag);
    configure(liquid);
    counts.templates++;
    let parsed, selection;
    for (const data of datasets) {
      try {
        parsed ??= liquid.parse(template);
        for (const partial of Object.values(partials)) liquid.parse(partial);
      } catch {
        return;
      }
      const expected = attempt(liquid, parsed, data);
      if (expected === undefined) continue;
      selection ??= JSON.parse(JSON.stringify(analyzeSync(parsed, { liquid, filters }).selection));
      const projected = project(data, selection);
      counts.renders++;
      if (JSON.stringify(projected) !== JSON.stringify(data)) counts.pruned++;
      const actual = attempt(liquid, parsed, projected);
      if (actual !== expected) {
        throw new Error(JSON.stringify({ ...scenario, data, projected, expected, actual }));
      }
    }
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 1000),
    endOnFailure: true,
  });
  return counts;
}

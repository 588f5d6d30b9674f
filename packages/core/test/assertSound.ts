import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { analyzeSync, parseSelection, project } from '../src/index.js';
import { scenarios } from './arbitraries.js';
import { AgainTag, DECLARED, TwiceTag } from './TwiceTag.js';

/** The templates' calls of partials are allowed only so many times. */
export function withFuel(data) {
  let calls = 0;
  return { ...data, fuel: { left: () => calls++ < 6 } };
}

export function engineFor({ partials, options }) {
  const liquid = new Liquid({ templates: partials, memoryLimit: 1e6, cache: true, ...options });
  liquid.registerTag('twice', TwiceTag);
  liquid.registerTag('again', AgainTag);
  return liquid;
}

/** What stock LiquidJS gives, as JSON, or nothing if it fails. */
export function attempt(liquid, template, data, asGlobals) {
  const root = withFuel(data);
  try {
    const parsed = typeof template === 'string' ? liquid.parse(template) : template;
    return JSON.stringify([liquid.renderSync(parsed, root, asGlobals ? { globals: root } : {})]);
  } catch {
    return undefined;
  }
}

/** RUNS and SEED in the environment give a longer run, or another. */
export function settings(runs) {
  const { SEED = 1, RUNS = runs } = process.env;
  return { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true };
}

/** Throws on the first unsound template. Returns how many renders could have shown a fault. */
export function assertSound({ runs, configure = (_) => _, filters, extraFilters }) {
  const counts = { templates: 0, renders: 0, pruned: 0 };
  const property = fc.property(scenarios(extraFilters), ({ datasets, ...scenario }) => {
    const { template, earlier, partials } = scenario;
    const liquid = engineFor(scenario);
    configure(liquid);
    counts.templates++;
    let parsed;
    for (const [at, data] of datasets.entries()) {
      // One selection must serve both ways of calling.
      const asGlobals = at !== 1;
      try {
        parsed ??= liquid.parse(template);
        for (const partial of Object.values(partials)) liquid.parse(partial);
      } catch {
        return;
      }
      const expected = attempt(liquid, parsed, data, asGlobals);
      if (expected === undefined) continue;
      const options = {
        liquid,
        filters,
        tags: DECLARED,
        globals: at === 1 && counts.templates % 2 ? false : undefined,
      };
      if (counts.templates % 3 === 0 && attempt(liquid, earlier, data) !== undefined)
        analyzeSync(earlier, options);
      const selection = parseSelection(JSON.stringify(analyzeSync(parsed, options).selection));
      const projected = project(data, selection);
      counts.renders++;
      if (JSON.stringify(projected) !== JSON.stringify(data)) counts.pruned++;
      const actual = attempt(liquid, parsed, projected, asGlobals);
      if (actual !== expected) {
        throw new Error(JSON.stringify({ at, expected, actual, projected, data, ...scenario }));
      }
    }
  });
  fc.assert(property, settings(runs));
  return counts;
}

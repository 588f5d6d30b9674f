import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { analyzeSync, project, renderSync } from '../src/index.js';
import { scenarios } from './arbitraries.js';
import { TwiceTag } from './TwiceTag.js';

function withFuel(data) {
  let calls = 0;
  return { ...data, fuel: { left: () => calls++ < 6 } };
}

function attempt(liquid, template, data) {
  const root = withFuel(data);
  try {
    const parsed = typeof template === 'string' ? liquid.parse(template) : template;
    return JSON.stringify([liquid.renderSync(parsed, root, { globals: root })]);
  } catch {
    return undefined;
  }
}

/** Data with no special characters must come through the escaping renderer as LiquidJS prints it. */
export function assertTracingIsFaithful() {
  let compared = 0;
  const property = fc.property(scenarios(), ({ template, partials, options, datasets: [data] }) => {
    const liquid = new Liquid({ templates: partials, memoryLimit: 1e6, cache: true, ...options });
    liquid.registerTag('twice', TwiceTag);
    const expected = options.keepOutputType ? undefined : attempt(liquid, template, data);
    if (expected === undefined || /[&<>'\\]/.test(expected)) return;
    const { output } = renderSync(template, { liquid, data: withFuel(data), escape: 'xml' });
    compared++;
    if (JSON.stringify([output]) !== expected) {
      throw new Error(JSON.stringify({ template, partials, options, data, expected, output }));
    }
  });
  fc.assert(property, settings());
  return compared;
}

function settings() {
  const { SEED = 1, RUNS = 1000 } = process.env;
  return { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true };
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
  fc.assert(property, settings());
  return counts;
}

import type { Analysis, Reference } from '../analysis/Analysis.js';
import type { Possibilities } from '../analysis/Details.js';
import { detailsOf } from '../analysis/report/buildAnalysis.js';
import { LocationIndex } from './LocationIndex.js';

/** From the name of a filter to its argument. */
const REACH = 100;

/** The variables that are the argument of a `default`, each with all that may come before it in the chain. */
export function fallbacksIn(analysis: Analysis): Map<Reference, Possibilities> {
  const fallbacks = new Map<Reference, Possibilities>();
  if (!analysis.filters.some(({ name }) => name === 'default')) return fallbacks;
  const references = new LocationIndex(analysis.references, ({ location }) => location);
  for (const { builtIn, location, input, args } of detailsOf(analysis).filters) {
    const path = builtIn === 'default' ? args[0]?.paths[0]?.path : undefined;
    if (path === undefined) continue;
    const after = { start: location.end, end: location.end + REACH };
    const [next] = references.startingIn(location.file, after);
    if (next?.resolved.some((one) => one.path === path)) fallbacks.set(next, input);
  }
  return fallbacks;
}

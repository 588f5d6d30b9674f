import type { Liquid } from 'liquidjs';
import type { Analysis } from '../analysis/Analysis.js';
import { unknownFilters } from '../analysis/unknownFilters.js';
import type { Boundary } from '../boundary/Boundary.js';
import { unseenReads } from '../boundary/unseenReads.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Shape } from '../shapes/Shape.js';

interface Analysed {
  analysis: Analysis;
  liquid: Liquid;
  meetsUnknownFilter: boolean;
  strict?: boolean;
  shape?: Shape;
  boundary?: Boundary;
}

/** What every render of a template says, whatever its data: its gaps, what lies outside its shape, and each unknown filter once. */
export function staticWarnings({
  analysis,
  liquid,
  meetsUnknownFilter,
  strict,
  shape,
  boundary,
}: Analysed): Diagnostic[] {
  const warnings = analysis.gaps.map(({ message, location }): Diagnostic => ({
    rule: 'analysis-gap',
    severity: 'warning',
    message,
    location,
  }));
  if (boundary && shape) warnings.push(...unseenReads(analysis, shape));
  // Listing the filters would build the report, which most renders never need.
  if (!meetsUnknownFilter) return warnings;
  const named = new Set<string>();
  for (const { name, message, location } of unknownFilters(analysis, liquid)) {
    if (named.has(name)) continue;
    named.add(name);
    warnings.push({
      rule: 'unknown-filter',
      severity: strict ? 'error' : 'warning',
      message,
      location,
    });
  }
  return warnings;
}

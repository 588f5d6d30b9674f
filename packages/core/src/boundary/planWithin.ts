import type { Analysis } from '../analysis/Analysis.js';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import { overLimit } from '../limits/limits.js';
import type { Selection } from '../selection/Selection.js';
import type { Boundary } from './Boundary.js';
import { cutSelection, type CutSelection } from './cutSelection.js';
import { locateNeed, withSelection } from './withSelection.js';

interface Planned {
  analysis: Analysis;
  selection: Selection;
  provided?: readonly string[];
}

/** What a template may fetch. The limit of depth in the new boundary is the one that its selection keeps. */
export function planWithin(
  boundary: Boundary,
  { analysis, selection, provided = [] }: Planned,
): Planned & { boundary: Boundary } {
  const { view, limits } = boundary;
  const cut = cutSelection(selection, view, limits);
  const error = depthError(cut, analysis, boundary);
  if (error) throw error;
  const { depth } = cut;
  // Whoever renders from the analysis in another way would not notice that a list was cut short.
  const withAllRows = (): Selection =>
    withoutRoots(cutSelection(analysis.selection, view, { depth, rows: Infinity }), provided);
  return {
    analysis: withSelection(analysis, withAllRows),
    selection: withoutRoots(cut, provided),
    boundary: { ...boundary, limits: { ...limits, depth } },
  };
}

/** A gap selects every root of the shape, but those that are provided are never fetched. */
function withoutRoots({ selection }: CutSelection, names: readonly string[]): Selection {
  for (const name of names) Reflect.deleteProperty(selection.root.fields ?? {}, name);
  return selection;
}

/** For a path that the template spells out, and that is over the limit. */
export function depthError(
  { tooDeep, depth }: CutSelection,
  analysis: Analysis,
  { limits }: Boundary,
): PipetteError | undefined {
  if (!tooDeep || depth < limits.depth) return undefined;
  return overLimit('depth', limits, locateNeed(tooDeep, analysis));
}

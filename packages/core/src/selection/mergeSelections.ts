import { childNeeds } from './childNeeds.js';
import { needAt } from './needAt.js';
import { NEED_FLAGS, type Need, type Selection } from './Selection.js';

/** A selection that serves every template that one of `selections` serves. */
export function mergeSelections(...selections: readonly Selection[]): Selection {
  const root: Need = {};
  const merged = new Set<Need>();
  for (const selection of selections) mergeInto(root, selection.root, merged);
  return { version: 1, root };
}

/** @param merged The needs that are no longer new. */
function mergeInto(target: Need, source: Need, merged: Set<Need>): void {
  mergeLimits(target, merged.has(target) ? [target, source] : [source]);
  merged.add(target);
  for (const flag of NEED_FLAGS) if (source[flag]) target[flag] = true;
  for (const [step, child] of childNeeds(source)) mergeInto(needAt(target, step), child, merged);
}

/** A need with no limit asks for the length, and for every item if it asks for any. */
function mergeLimits(target: Need, needs: readonly Need[]): void {
  const limit = Math.max(...needs.map((need) => need.limit ?? (need.items ? Infinity : 0)));
  const count = needs.some((need) => need.count ?? need.limit === undefined);
  delete target.limit;
  delete target.count;
  if (limit === 0 || limit === Infinity) return;
  target.limit = limit;
  if (count) target.count = true;
}

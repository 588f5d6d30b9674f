import { childNeeds } from './childNeeds.js';
import { needAt } from './needAt.js';
import { NEED_FLAGS, type Need, type Selection } from './Selection.js';

/** A selection that serves every template that one of `selections` serves. */
export function mergeSelections(...selections: readonly Selection[]): Selection {
  const root: Need = {};
  for (const selection of selections) mergeInto(root, selection.root);
  return { version: 1, root };
}

function mergeInto(target: Need, source: Need): void {
  for (const flag of NEED_FLAGS) if (source[flag]) target[flag] = true;
  for (const [step, child] of childNeeds(source)) mergeInto(needAt(target, step), child);
}

import { needAt } from '../../selection/needAt.js';
import type { Need, Selection } from '../../selection/Selection.js';
import { hasUse, needsLength, usesOf } from '../Needs.js';
import type { Path } from '../values/Path.js';

/** The tree of needs for the paths that a run has used. */
export function buildSelection(paths: readonly Path[]): Selection {
  const root: Need = {};
  const placed: Path[] = [];
  const needOf = (path: Path): Need => {
    if (!path.parent) return root;
    if (!path.need) {
      path.need = needAt(needOf(path.parent), path.step);
      placed.push(path);
    }
    return path.need;
  };
  for (const path of paths) {
    if (isBelowAnything(path)) continue;
    const need = needOf(path);
    for (const use of usesOf(path)) if (use !== 'presence') need[use] = true;
  }
  setLimits(placed);
  return { version: 1, root };
}

/** Gives a `limit` to each list of which only the first items are read. */
function setLimits(paths: readonly Path[]): void {
  const bounded = new Map<Need | undefined, { rows: number; count: boolean }>();
  for (const { rows, need, step, parent } of paths) {
    if (rows > 0 && rows < Infinity) bounded.set(need, { rows: 1, count: false });
    if (step === 'first' || typeof step === 'number')
      bounded.set(parent?.need, { rows: 1, count: false });
  }
  // Two paths may share a need, as `a[0]` and `a['0']` do.
  for (const path of bounded.size ? paths : []) {
    const bound = bounded.get(path.need);
    if (!bound) continue;
    bound.rows = Math.max(bound.rows, path.rows);
    bound.count ||= needsLength(path);
  }
  for (const [need, { rows, count }] of bounded) {
    // Without `items`, no limit says the same as a limit with the count.
    if (!need || rows > Number.MAX_SAFE_INTEGER || (count && !need.items)) continue;
    need.limit = rows;
    if (count) need.count = true;
  }
}

function isBelowAnything(path: Path): boolean {
  let above = path.parent;
  while (above && !hasUse(above, 'anything')) above = above.parent;
  return above !== undefined;
}

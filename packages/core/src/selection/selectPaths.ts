import { needAt } from './needAt.js';
import type { Need, Selection, Step, Use } from './Selection.js';

/** The selection that asks for exactly these paths. */
export function selectPaths(paths: Iterable<{ steps: readonly Step[]; use: Use }>): Selection {
  const root: Need = {};
  for (const { steps, use } of paths) {
    const need = steps.reduce(needAt, root);
    if (use !== 'presence') need[use] = true;
  }
  return { version: 1, root };
}

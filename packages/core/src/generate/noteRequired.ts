import type { Analysis, Construct, Reference } from '../analysis/Analysis.js';
import { isLoop, TAGS } from '../language/tags.js';
import { formatPath } from '../selection/formatPath.js';
import { isEach } from '../selection/Selection.js';
import type { UseTree } from './UseTree.js';

/** Marks the paths that a template uses whatever its data is, with no test and no `default`. */
export function noteRequired(root: UseTree, { references, tags, locals }: Analysis): void {
  const leavesLoops = tags.some(({ name }) => TAGS.get(name)?.jumps);
  const alwaysRuns = ({ tag, branch }: Construct): boolean =>
    branch === 'body' && (tag === 'capture' || (isLoop(tag) && !leavesLoops));
  const isUnconditional = ({ within }: Reference): boolean => within.every(alwaysRuns);
  const aliasedInBranch = new Set(
    references
      .filter((reference) => reference.role === 'alias' && !isUnconditional(reference))
      .flatMap(({ resolved }) => resolved.map(({ path }) => path)),
  );
  const assigned = new Set(locals.names);

  for (const reference of references) {
    const { role, scope, guarded, resolved } = reference;
    const [{ steps } = { steps: [] }, another] = resolved;
    if (guarded || another || scope === 'item' || role === 'alias' || !isUnconditional(reference))
      continue;
    if (assigned.has(String(steps[0]))) continue;
    const isAliasedInBranch = (_step: unknown, at: number): boolean =>
      aliasedInBranch.has(formatPath(steps.slice(0, at + 1)));
    if (scope === 'local' && aliasedInBranch.size && steps.some(isAliasedInBranch)) continue;

    let tree = root;
    for (const step of steps) {
      // Nothing is then known of the other items, keys or levels.
      const isEveryItem = isEach(step, 'item');
      const isName = typeof step === 'string' && step !== 'first' && step !== 'last';
      if (isEveryItem ? tree.isFiltered : !isName) break;
      tree = tree.child(step);
      tree.isRequired = true;
    }
  }
}

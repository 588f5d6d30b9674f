import { formatPath, type Reference, type Step } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Definitions } from '../model/records.js';
import { mayExist } from './modelFacts.js';
import type { PathUse } from './pathUses.js';
import { isIndex, type Queried } from './Queried.js';

/** A path that hosted Connect does not fetch. */
export interface UnfetchedPath {
  text: string;
  steps: readonly Step[];
  uses: PathUse[];
  /** The first use that an `assign` at the top would fix, with every path that it may be. */
  fixable?: PathUse;
}

/** The paths that one reference is the first to use, and the uses of them all. */
export interface Unfetched {
  first: PathUse;
  paths: UnfetchedPath[];
  uses: PathUse[];
  isFixable: boolean;
}

/** Each path that is used and not fetched, once, without those that another of them brings along. */
export function findUnfetched(
  uses: readonly PathUse[],
  queried: Queried,
  definitions?: Definitions,
): Unfetched[] {
  const missing = uses.filter(
    ({ spot, steps, fetched }) =>
      spot &&
      fetched[0] === 'entity' &&
      fetched.length > 1 &&
      !queried.has(fetched) &&
      // A misspelt path is for `unknown-property`.
      mayExist(steps, definitions),
  );
  const byReference = new Map<Reference, Unfetched>();
  for (const path of withoutImplied(byPath(missing))) {
    const first = path.fixable ?? (path.uses[0] as PathUse);
    const start = (): Unfetched => ({ first, paths: [], uses: [], isFixable: !!path.fixable });
    const found = getOrCreate(byReference, first.reference, start);
    found.paths.push(path);
    for (const use of path.uses) found.uses.push(use);
  }
  // The first few depths of a recursion add nothing to the finding on all of them.
  return [...byReference.values()].filter(
    ({ isFixable, paths }) => isFixable || paths.some(({ steps }) => dependsOnData(steps)),
  );
}

function dependsOnData(steps: readonly Step[]): boolean {
  return steps.some((step) => typeof step === 'object');
}

function byPath(missing: readonly PathUse[]): Map<string, UnfetchedPath> {
  const unfixable = new Set(
    missing.filter(({ fetched }) => dependsOnData(fetched)).map(({ reference }) => reference),
  );
  const paths = new Map<string, UnfetchedPath>();
  for (const use of missing) {
    const text = formatPath(use.fetched);
    const path = paths.get(text) ?? { text, steps: use.fetched, uses: [] };
    paths.set(text, path);
    path.uses.push(use);
    if (!unfixable.has(use.reference)) path.fixable ??= use;
  }
  return paths;
}

/** A property brings the objects on the way to it, and a list brings its items. */
function withoutImplied(paths: ReadonlyMap<string, UnfetchedPath>): UnfetchedPath[] {
  const implied = new Set<UnfetchedPath>();
  for (const path of paths.values()) {
    for (const [at, step] of path.steps.entries()) {
      const above = paths.get(formatPath(path.steps.slice(0, at)));
      if (!above) continue;
      if (!isIndex(step)) {
        // A `size` may be a count, which would not bring the value that is counted.
        const isCounted = step === 'size' && above.uses.some(isRead);
        if (!isCounted && (path.fixable || !above.fixable)) implied.add(above);
      } else if (above.fixable) {
        implied.add(path);
        for (const use of path.uses) above.uses.push(use);
        break;
      }
    }
  }
  return [...paths.values()].filter((path) => !implied.has(path));
}

function isRead({ reference }: PathUse): boolean {
  return reference.role === 'value';
}

import type { Analysis, NeededPath } from '../analysis/Analysis.js';
import type { Location } from '../diagnostics/Location.js';
import { childNeeds } from '../selection/childNeeds.js';
import { needsOf, type Demand } from '../selection/Demand.js';
import { formatPath } from '../selection/formatPath.js';
import { NEED_FLAGS, type Need, type Selection, type Step } from '../selection/Selection.js';

/** The analysis with another selection, and the needs of that. Both are worked out on first use. */
export function withSelection(analysis: Analysis, select: () => Selection): Analysis {
  let selection: Selection | undefined;
  let needs: NeededPath[] | undefined;
  const get = (): Selection => (selection ??= select());
  // A spread would work out the lazy fields.
  return Object.defineProperties({} as Analysis, {
    ...Object.getOwnPropertyDescriptors(analysis),
    selection: { enumerable: true, get },
    needs: { enumerable: true, get: () => (needs ??= listNeeds(get().root, [], analysis.needs)) },
  });
}

/** The first statement that reads at a path, or beneath it. */
export function locateNeed(steps: readonly Step[], { needs }: Analysis): Location | undefined {
  const along = steps.reduce((found, step, at) => needsAlong(found, step, at), needs);
  return (along.find((need) => need.steps.length >= steps.length) ?? along[0])?.locations[0];
}

/** The first statement that makes a demand of a selection. */
export function locateDemand(
  demand: Demand,
  { root }: Selection,
  analysis: Analysis,
): Location | undefined {
  const sought = new Set(needsOf(demand));
  const paths = new Map<Need, Step[]>([[root, []]]);
  for (const [need, steps] of paths) {
    if (sought.has(need)) return locateNeed(steps, analysis);
    for (const [step, child] of childNeeds(need)) paths.set(child, [...steps, step]);
  }
  // It lies inside a whole value or a recursion.
  const [, steps] = [...paths].find(([need]) => need.whole ?? need.anything ?? need.repeat) ?? [];
  return steps && locateNeed(steps, analysis);
}

/** @param sources The uncut needs that lie on the way to this one, or beneath it. */
function listNeeds(
  need: Need,
  steps: readonly Step[],
  sources: readonly NeededPath[],
): NeededPath[] {
  const children = childNeeds(need);
  const flags = NEED_FLAGS.filter((flag) => need[flag]);
  const below = children.flatMap(([step, child]) =>
    listNeeds(child, [...steps, step], needsAlong(sources, step, steps.length)),
  );
  if (!flags.length && (children.length || !steps.length)) return below;
  const uses = flags.length ? flags : ['presence' as const];
  const locations = [...new Set(sources.flatMap((one) => one.locations))];
  return [{ path: formatPath(steps), steps, uses, locations }, ...below];
}

/** Those that may lead through a step. A key that is only counted has none, and keeps those above it. */
function needsAlong(needs: readonly NeededPath[], step: Step, at: number): readonly NeededPath[] {
  const along = needs.filter(({ steps: { [at]: written }, uses }) => {
    if (written === undefined) return uses.includes('whole') || uses.includes('anything');
    if (typeof written === 'object' || typeof step === 'object') return true;
    return String(written) === String(step) || (written === 'first' && String(step) === '0');
  });
  return along.length ? along : needs;
}

import type { Step } from '@liquid-pipette/core';
import { isEach, isItemStep } from '@liquid-pipette/core/internal';
import { ANY_KEY, type Sought } from './Sought.js';

/** How many of the sought keys a path may have come through, and for each count whether it surely has. */
export type Progress = Map<number, boolean>;

/** @param mayBeSought Whether the computed key at an index of `steps` could be the name, where only one is sought. */
export function followPath(
  steps: readonly Step[],
  sought: Sought,
  mayBeSought: (at: number) => boolean,
): Progress {
  return steps.reduce(
    (progress: Progress, step, at) => {
      // The second of a pair, as a loop over an object gives them, is the value at any key.
      const isOfPair = (step === 1 || step === 'last') && isEach(steps[at - 1], 'item');
      const taken: Step = isOfPair ? { each: 'key' } : step;
      return advance(progress, taken, sought, () => mayBeSought(isOfPair ? at - 1 : at));
    },
    new Map([[0, true]]),
  );
}

function advance(from: Progress, step: Step, sought: Sought, mayBe: () => boolean): Progress {
  if (typeof step === 'object' && 'repeat' in step) return repeat(from, step.repeat, sought);
  const { keys, isRooted } = sought;
  const isComputed = isEach(step, 'key');
  const isItem = isItemStep(step);
  const next: Progress = new Map(isRooted ? [] : [[0, true]]);
  for (const [count, isSure] of from) {
    const key = keys[count];
    // What is below the sought data needs that too.
    if (key === undefined || isItem) note(next, count, isSure);
    if (key === ANY_KEY || (typeof step !== 'object' && key === String(step)))
      note(next, count + 1, isSure);
    if (!isComputed || key === undefined) continue;
    // It may be an index, too.
    if (count) note(next, count, false);
    if (count || isRooted || (keys.length === 1 && mayBe())) note(next, count + 1, false);
  }
  return next;
}

function repeat(from: Progress, routes: readonly (readonly Step[])[], sought: Sought): Progress {
  const all = new Map(from);
  for (let round = 0; round < sought.keys.length; round++) {
    for (const route of routes) {
      const after = route.reduce((now, step) => advance(now, step, sought, () => true), all);
      for (const [count, isSure] of [...after]) note(all, count, isSure);
    }
  }
  return all;
}

function note(progress: Progress, count: number, isSure: boolean): void {
  progress.set(count, isSure || progress.get(count) === true);
}

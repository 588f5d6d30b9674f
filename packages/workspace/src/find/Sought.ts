import type { Step } from '@liquid-pipette/core';
import { isEach, isItemStep } from '@liquid-pipette/core/internal';

/** The data that a search is for. Which item of a list it is in does not count. */
export interface Sought {
  keys: readonly (string | typeof ANY_KEY)[];
  /** The first key is a root. Otherwise the keys may come anywhere in a path. */
  isRooted: boolean;
}

export const ANY_KEY = Symbol('any key');

const STEP = /\[\s*(?:'([^']*)'|"([^"]*)"|(?:\*|-?\d+))\s*\]|(?:^|\.)([^.[\]]+)/gy;

/**
 * A name or a path. "No. of parts" is a name, and so is `a.b` if a template has it as one key.
 * @param read The paths that the templates read.
 */
export function parseSought(text: string, read: readonly (readonly Step[])[]): Sought {
  const asName: Sought = { keys: [text], isRooted: false };
  const matches = [...text.matchAll(STEP)];
  const isPath = matches.map(([step]) => step).join('') === text && !text.includes('. ');
  if (!isPath || read.some((steps) => steps.includes(text))) return asName;
  const steps = matches.flatMap(([, single, double, bare]): Step | Step[] =>
    bare === '*' ? { each: 'key' } : (single ?? double ?? bare ?? []),
  );
  const { keys } = soughtAt(steps);
  const isRooted = steps.length > 1 && read.some(([root]) => root === steps[0]);
  return keys.length ? { keys, isRooted } : asName;
}

export function soughtAt(steps: readonly Step[]): Sought {
  const keys = steps.flatMap((step): Sought['keys'] => {
    if (isEach(step, 'key')) return [ANY_KEY];
    return typeof step === 'object' || isItemStep(step) ? [] : [String(step)];
  });
  return { keys, isRooted: true };
}

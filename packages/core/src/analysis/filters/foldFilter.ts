import { runSync } from '../../tasks/Task.js';
import { combinations, MAX_CONSTANTS } from '../values/constants.js';
import { isExact, ofConstants, type Values } from '../values/Values.js';
import type { FilterCall } from './FilterCall.js';

/** Runs a built-in filter on known constants, so that computed keys and names stay known. */
export function foldFilter(call: FilterCall, handler: unknown): Values | undefined {
  const { run, token, input, args } = call;
  if (!isExact(input) || !args.every(isExact)) return undefined;
  const picks = combinations(
    [input, ...args].map(({ constants }) => constants),
    MAX_CONSTANTS,
  );
  if (!picks || !run.session.mayFold(picks)) return undefined;

  const self = { context: run.context, liquid: run.liquid, token };
  const results = new Set<unknown>();
  for (const pick of picks) {
    try {
      const result = runSync((handler as (...args: unknown[]) => unknown).apply(self, pick));
      const admitted = run.constants.admit(result);
      if (!admitted) return undefined;
      results.add(admitted.constant);
    } catch {
      // The render reports it, if it gets this far.
      return undefined;
    }
  }
  return ofConstants([...results]);
}

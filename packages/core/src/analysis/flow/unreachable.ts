import type { Interpreter } from '../Interpreter.js';
import type { LoopHead } from './repeat.js';

const mutedHeads = new WeakMap<object, Map<object, LoopHead>>();

/** Walks code that cannot run, so that it is reported. It needs no data and changes nothing. */
export function unreachable(run: Interpreter, body: () => void): void {
  const { recorder, scope, loopHeads } = run;
  const { muted } = recorder;
  const { live } = scope;
  const mark = scope.variables.mark();
  if (!muted) {
    // No needs are recorded here, so loops that can run must not reuse what these loops learn.
    run.loopHeads = mutedHeads.get(loopHeads) ?? new Map<object, LoopHead>();
    mutedHeads.set(loopHeads, run.loopHeads);
  }
  recorder.muted = true;
  scope.live = true;
  scope.with('interrupts', undefined, body);
  scope.variables.undoTo(mark);
  run.loopHeads = loopHeads;
  recorder.muted = muted;
  scope.live = live;
}

import { getOrCreate } from '../../objects.js';
import type { Interpreter } from '../Interpreter.js';
import type { Changes } from '../scope/Variables.js';
import { join } from '../values/join.js';
import type { Values } from '../values/Values.js';
import { Widening } from '../values/Widening.js';
import { catchInterrupts } from './interrupts.js';

/**
 * What variables may hold when a turn starts. It is kept between the turns of outer loops, so an
 * inner loop resumes from its fixed point and nesting costs polynomial time, not exponential.
 */
export interface LoopHead {
  sets: Map<string, Values>;
  widening: Widening;
}

/** A loop with no more turns than this is followed turn by turn, with no widening. */
const MAX_EXACT_TURNS = 8;

/** Runs a loop's body once or more, until another turn could bring nothing new. */
export function repeat(run: Interpreter, site: object, maxTurns: number, body: () => void): void {
  const { scope, loopHeads, needs } = run;
  const { variables } = scope;
  const isExact = maxTurns <= MAX_EXACT_TURNS && !loopHeads.has(site);
  const head = getOrCreate(loopHeads, site, () => ({
    sets: new Map<string, Values>(),
    widening: new Widening(needs),
  }));
  const start = variables.mark();
  for (const [name, set] of head.sets) {
    variables.set(name, needs.bound(join(set, variables.get(name))));
  }

  for (let turn = 1; ; turn++) {
    const mark = variables.mark();
    const { breaks, continues } = catchInterrupts(run, start, body);
    // The next turn starts from a `continue`, or from the end of the body.
    const ends = scope.live ? [...continues, variables.changesSince(start)] : continues;
    scope.live = true;
    variables.undoTo(mark);

    const hasGrown = growHead(run, head, variables.joinChanges(ends), isExact);
    if (!hasGrown || (isExact && turn >= maxTurns) || run.isExhausted()) {
      variables.undoTo(start);
      run.apply(variables.joinChanges([...ends, ...breaks]));
      return;
    }
  }
}

/** Adds what a turn has left in the variables to what the next may start with. Returns whether that is more. */
function growHead(run: Interpreter, head: LoopHead, left: Changes, isExact: boolean): boolean {
  const { variables } = run.scope;
  let hasGrown = false;
  for (const [name, set] of left) {
    const known = variables.get(name);
    const next = isExact
      ? run.needs.bound(join(known, set))
      : head.widening.widen(name, known, set);
    if (next === known) continue;
    hasGrown = true;
    variables.set(name, next);
    head.sets.set(name, next);
  }
  return hasGrown;
}

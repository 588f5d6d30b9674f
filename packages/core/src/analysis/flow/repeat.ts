import { getOrCreate } from '../../objects.js';
import type { Interpreter } from '../Interpreter.js';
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
  const exact = maxTurns <= MAX_EXACT_TURNS && !loopHeads.has(site);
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
    const { breaks, continues: ends } = catchInterrupts(run, start, body);
    if (scope.live) ends.push(variables.changesSince(start));
    scope.live = true;
    variables.undoTo(mark);

    let grew = false;
    for (const [name, set] of variables.joinChanges(ends)) {
      const known = variables.get(name);
      const next = exact ? needs.bound(join(known, set)) : head.widening.widen(name, known, set);
      if (next === known) continue;
      grew = true;
      variables.set(name, next);
      head.sets.set(name, next);
    }
    if (!grew || (exact && turn >= maxTurns) || run.isExhausted()) {
      variables.undoTo(start);
      run.apply(variables.joinChanges([...ends, ...breaks]));
      return;
    }
  }
}

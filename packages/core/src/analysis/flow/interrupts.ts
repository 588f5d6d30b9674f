import type { Interpreter } from '../Interpreter.js';
import type { Interrupts } from '../scope/Scope.js';

/** The enclosing loop may be left from here, in the present state. */
export function mayInterrupt(run: Interpreter, how: 'breaks' | 'continues'): void {
  const { interrupts, variables } = run.scope;
  interrupts?.[how].push(variables.changesSince(interrupts.mark));
}

export function interrupt(run: Interpreter, how: 'breaks' | 'continues'): void {
  mayInterrupt(run, how);
  if (!run.scope.weak) run.scope.live = false;
}

/** Runs `body`, and returns the interrupts that escape from it. */
export function catchInterrupts(run: Interpreter, mark: number, body: () => void): Interrupts {
  const caught: Interrupts = { mark, breaks: [], continues: [] };
  run.scope.with('interrupts', caught, body);
  return caught;
}

export function anyInterrupt({ breaks, continues }: Interrupts): boolean {
  return breaks.length + continues.length > 0;
}

/**
 * For constructs that carry on after an interrupt inside them. In LiquidJS an interrupt only sets a
 * flag, and whatever starts while it is set runs one statement of each body. So a body that an
 * interrupt escapes from is run again as if any statement in it could be skipped.
 */
export function tolerateInterrupts(run: Interpreter, body: () => void): void {
  const { scope } = run;
  const mark = scope.variables.mark();
  if (!anyInterrupt(catchInterrupts(run, mark, body))) return;
  if (!scope.weak && !run.isExhausted()) {
    scope.variables.undoTo(mark);
    scope.live = true;
    scope.with('weak', true, () => catchInterrupts(run, mark, body));
  }
  mayInterrupt(run, 'breaks');
  mayInterrupt(run, 'continues');
}

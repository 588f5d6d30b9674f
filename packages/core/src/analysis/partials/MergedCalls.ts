import { anyInterrupt, catchInterrupts, mayInterrupt } from '../flow/interrupts.js';
import type { Interpreter } from '../Interpreter.js';
import { Scope, UNBOUND } from '../scope/Scope.js';
import { HIDDEN } from '../scope/Variables.js';
import { write } from '../tags/capture.js';
import { join } from '../values/join.js';
import { NOTHING, ofConstant, SCALAR, type Values } from '../values/Values.js';
import { Widening } from '../values/Widening.js';

const NOT_IN_FRAME = ofConstant(UNBOUND);

/**
 * Treats all the recursive calls of one partial as a single call. It joins the variables that they
 * start with, and runs the body again until neither those nor what it assigns grow any more.
 */
export class MergedCalls {
  readonly #assigned = new Map<string, Values>();
  readonly #bound = new Map<string, Values>();
  readonly #effects = new Map<string, Values>();
  readonly #widening: Widening;
  #called = false;
  /** A `break` or `continue` may escape from the partial. */
  #interrupts = false;
  #running = false;
  #recursed = false;
  /** A call has brought values that the body has not yet run with. */
  #stale = false;
  /** What `PartialCalls.epoch` was when the body last ran. */
  #epoch = -1;

  /** @param shared The partial runs in its caller's scope, so what it assigns lasts. */
  constructor(
    private readonly run: Interpreter,
    private readonly shared: boolean,
  ) {
    this.#widening = new Widening(run.needs);
  }

  call(body: () => void): void {
    const { run } = this;
    if (run.isExhausted()) return;
    this.#absorb(run.scope);
    if (this.#running) this.#recursed = true;
    else {
      this.#running = true;
      while ((this.#stale || this.#epoch !== run.calls.epoch) && !run.isExhausted()) {
        this.#runBody(body);
      }
      this.#running = false;
    }
    if (!this.shared) return;

    write(run, SCALAR);
    const { variables } = run.scope;
    for (const [name, set] of this.#effects) run.assign(name, join(variables.get(name), set));
    if (this.#interrupts) {
      mayInterrupt(run, 'breaks');
      mayInterrupt(run, 'continues');
    }
  }

  #absorb({ variables, frames }: Scope): void {
    // A caller's blocks and captured text are not the partial's to see.
    const assigned = [...variables.assigned].filter(([name]) => !this.shared || name[0] !== HIDDEN);
    const unassigned = (name: string): Values => variables.unassigned(name);
    this.#grow('assigned', this.#assigned, new Map(assigned), unassigned);
    this.#grow('bound', this.#bound, flatten(frames), () => NOT_IN_FRAME);
    this.#called = true;
  }

  #grow(
    label: string,
    known: Map<string, Values>,
    given: ReadonlyMap<string, Values>,
    absent: (name: string) => Values,
  ): void {
    for (const name of new Set([...known.keys(), ...given.keys()])) {
      const before = known.get(name) ?? (this.#called ? absent(name) : NOTHING);
      const after = this.#widening.widen(label + name, before, given.get(name) ?? absent(name));
      known.set(name, after);
      if (after !== before) this.#stale = true;
    }
  }

  #runBody(body: () => void): void {
    const { run } = this;
    const caller = run.scope;
    const scope = new Scope(caller.variables.unassigned, caller.ownsCounters, caller.outside);
    run.scope = scope;
    scope.weak = caller.weak;
    scope.frames.push(new Map(this.#bound));
    for (const [name, set] of this.#assigned) scope.variables.set(name, set);
    this.#stale = false;
    this.#epoch = run.calls.epoch;

    const mark = scope.variables.mark();
    const caught = catchInterrupts(run, mark, body);
    run.scope = caller;
    if (!this.shared) return;

    let learnt = anyInterrupt(caught) && !this.#interrupts;
    this.#interrupts ||= learnt;
    const ends = [...caught.breaks, ...caught.continues, scope.variables.changesSince(mark)];
    for (const [name, set] of ends.flatMap((changes) => [...changes])) {
      if (name[0] === HIDDEN) continue;
      const before = this.#effects.get(name) ?? NOTHING;
      const after = this.#widening.widen(`effect${name}`, before, set);
      this.#effects.set(name, after);
      learnt ||= after !== before;
    }
    if (learnt && this.#recursed) run.calls.epoch++;
  }
}

/** Frames as one, in which inner names hide outer ones. */
function flatten(frames: Scope['frames']): Map<string, Values> {
  return new Map(frames.flatMap((frame) => [...frame]));
}

import type { Interpreter } from '../Interpreter.js';
import { NO_CHANGES, type Changes } from '../scope/Variables.js';
import { unreachable } from './unreachable.js';

/** Routes of which exactly one is taken. Each starts from the same state, and their ends join. */
export class Branches {
  readonly #ends: Changes[] = [];

  constructor(private readonly run: Interpreter) {}

  add(body: () => void, possible = true): this {
    if (!possible) {
      unreachable(this.run, body);
      return this;
    }
    const { scope } = this.run;
    const mark = scope.variables.mark();
    body();
    if (scope.live) this.#ends.push(scope.variables.changesSince(mark));
    scope.variables.undoTo(mark);
    scope.live = true;
    return this;
  }

  /** Adds the route on which nothing runs. */
  orNone(): this {
    this.#ends.push(NO_CHANGES);
    return this;
  }

  join(): void {
    const { scope } = this.run;
    this.run.apply(scope.variables.joinChanges(this.#ends));
    scope.live = this.#ends.length > 0;
  }
}

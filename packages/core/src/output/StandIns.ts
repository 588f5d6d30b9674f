import type { Token } from 'liquidjs';
import { FILTERS } from '../language/filters.js';
import type { Operand } from './marks/Marks.js';

/** Hears the operands of each run of one filter. */
export type OperandWatcher = (standIns: StandIns, operands: readonly Operand[]) => void;

/** @param variables For each operand, the variable that it comes from, if any. */
export function operandWatcher(
  builtIn: string | undefined,
  variables: readonly (Token | undefined)[],
): OperandWatcher | undefined {
  const missing = FILTERS.get(builtIn)?.missing;
  if (missing === 'handled') return (standIns) => standIns.take();
  if (missing !== 'zero') return undefined;
  return (standIns, operands) => {
    standIns.missing ??= variables.find(
      (variable, at) => variable && (operands[at]?.value ?? '') === '',
    );
  };
}

/** Follows the numbers that filters made of missing values, through the variables of one render. */
export class StandIns {
  /** The missing value that the expression being evaluated was computed from. */
  missing: Token | undefined;
  /** By scope and name. */
  #held: WeakMap<object, Map<string, { value: unknown; missing: Token }>> | undefined;

  get isEmpty(): boolean {
    return !this.#held;
  }

  /** Returns what was missing from the last expression, and is ready for the next. */
  take(): Token | undefined {
    const { missing } = this;
    this.missing = undefined;
    return missing;
  }

  /** Notes what a variable has been given, and what was missing from that. */
  bind(scope: object, name: string, value: unknown, missing: Token | undefined): void {
    const held = this.#held?.get(scope);
    if (!missing) held?.delete(name);
    else if (held) held.set(name, { value, missing });
    else (this.#held ??= new WeakMap()).set(scope, new Map([[name, { value, missing }]]));
  }

  noteRead(scope: object, name: string, value: unknown): void {
    const held = this.#held?.get(scope)?.get(name);
    // A capture or a custom tag may have given the name another value.
    if (held && Object.is(held.value, value)) this.missing ??= held.missing;
  }
}

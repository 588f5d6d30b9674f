import type { Token } from 'liquidjs';

/** The author has asked for a blank, with a `default`. */
export const MEANT = Symbol('meant');

/** The missing value that something was made from. */
export type Lack = Token | typeof MEANT;

/** Follows what filters made of missing values, through the variables of one render. */
export class StandIns {
  /** Of the expression that is being evaluated. */
  #lack: Lack | undefined;
  /** By scope and name. */
  #held: WeakMap<object, Map<string, { value: unknown; lack: Lack }>> | undefined;

  get isEmpty(): boolean {
    return !this.#held;
  }

  note(lack: Lack | undefined): void {
    if (lack && (!this.#lack || this.#lack === MEANT)) this.#lack = lack;
  }

  /** Returns what was missing from the last expression, and is ready for the next. */
  take(): Lack | undefined {
    const lack = this.#lack;
    this.#lack = undefined;
    return lack;
  }

  /** Notes what a variable has been given, and what was missing from that. */
  bind(scope: object, name: string, value: unknown, lack: Lack | undefined): void {
    const held = this.#held?.get(scope);
    if (!lack) held?.delete(name);
    else if (held) held.set(name, { value, lack });
    else (this.#held ??= new WeakMap()).set(scope, new Map([[name, { value, lack }]]));
  }

  noteRead(scope: object, name: string, value: unknown): void {
    const held = this.#held?.get(scope)?.get(name);
    // A capture or a custom tag may have given the name another value.
    if (held && Object.is(held.value, value)) this.note(held.lack);
  }
}

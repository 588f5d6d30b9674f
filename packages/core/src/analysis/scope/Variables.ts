import { join } from '../values/join.js';
import { UNDEFINED, type Values } from '../values/Values.js';

/** The variables that one route through the template has changed, with their new sets. */
export type Changes = ReadonlyMap<string, Values>;

/** The analyser's own variables start with this, which no name in a template can. */
export const HIDDEN = '\0';

/**
 * What `assign` and `capture` write to. Writes are logged and can be undone, so a branch costs as
 * much as it changes, and not a copy of every variable.
 */
export class Variables {
  readonly assigned = new Map<string, Values>();
  readonly #log: { name: string; before: Values | undefined }[] = [];

  /** @param unassigned What a name is until something assigns it. */
  constructor(readonly unassigned: (name: string) => Values) {}

  get(name: string): Values {
    return this.assigned.get(name) ?? (name[0] === HIDDEN ? UNDEFINED : this.unassigned(name));
  }

  set(name: string, set: Values): void {
    this.#log.push({ name, before: this.assigned.get(name) });
    this.assigned.set(name, set);
  }

  mark(): number {
    return this.#log.length;
  }

  changesSince(mark: number): Changes {
    if (mark === this.#log.length) return NO_CHANGES;
    return new Map(this.#log.slice(mark).map(({ name }) => [name, this.get(name)]));
  }

  undoTo(mark: number): void {
    if (mark === this.#log.length) return;
    for (const { name, before } of this.#log.splice(mark).reverse()) {
      if (before) this.assigned.set(name, before);
      else this.assigned.delete(name);
    }
  }

  /** The changes after any one of `routes`, each of which started from the present state. */
  joinChanges(routes: readonly Changes[]): Changes {
    if (routes.length < 2) return routes[0] ?? NO_CHANGES;
    if (routes.every((route) => route === NO_CHANGES)) return NO_CHANGES;
    const joined = new Map<string, Values>();
    const counts = new Map<string, number>();
    for (const route of routes) {
      for (const [name, set] of route) {
        const known = joined.get(name);
        joined.set(name, known ? join(known, set) : set);
        counts.set(name, (counts.get(name) ?? 0) + 1);
      }
    }
    for (const [name, set] of joined) {
      if (counts.get(name) !== routes.length) joined.set(name, join(this.get(name), set));
    }
    return joined;
  }
}

export const NO_CHANGES: Changes = new Map();

import { PipetteError } from '@liquid-pipette/core';
import { isRecord } from '@liquid-pipette/core/internal';
import { definitionName, PLACEHOLDER, placeholdersIn, type Json } from './placeholders.js';

// Definitions that each use the next one twice double the job at every level.
const MAX_EXPANDED = 16_000_000;
const WHOLE_PLACEHOLDER = new RegExp(`^${PLACEHOLDER.source}$`);

/** A job's `definitions`, which may refer to each other in any order. */
export class Definitions {
  readonly #values: ReadonlyMap<string, unknown>;
  #work = 0;

  constructor(values: unknown) {
    this.#values = new Map(isRecord(values) ? Object.entries(values) : []);
  }

  /** The names around a cycle, with the first repeated at the end, if there is one. */
  findCycle(): string[] | undefined {
    const done = new Set<string>();
    const visit = (name: string, trail: readonly string[]): string[] | undefined => {
      if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
      if (done.has(name) || !this.#values.has(name)) return undefined;
      for (const placeholder of placeholdersIn(this.#values.get(name))) {
        const cycle = visit(this.#nameOf(placeholder), [...trail, name]);
        if (cycle) return cycle;
      }
      done.add(name);
      return undefined;
    };
    for (const name of this.#values.keys()) {
      const cycle = visit(name, []);
      if (cycle) return cycle;
    }
    return undefined;
  }

  /** Substitutes every defined placeholder. There must be no cycle. */
  expand(value: unknown): unknown {
    this.#work += typeof value === 'string' ? value.length + 8 : 8;
    if (this.#work > MAX_EXPANDED) {
      throw PipetteError.input(
        'limit',
        'The definitions expand to more than 16 MB. Look for ones that repeat each other.',
      );
    }
    if (Array.isArray(value)) return value.map((item) => this.expand(item));
    if (isRecord(value)) return this.#expandObject(value);
    if (typeof value !== 'string') return value;

    // A string that is one placeholder takes the definition's own type.
    const whole = this.#lookUp(WHOLE_PLACEHOLDER.exec(value)?.[1]);
    if (whole !== undefined) return whole;
    return value.replace(PLACEHOLDER, (written, name: string) => {
      const found = this.#lookUp(name);
      if (found === undefined) return written;
      return typeof found === 'string' ? found : JSON.stringify(found);
    });
  }

  #expandObject(object: Json): Json {
    const own = Object.fromEntries(
      Object.entries(object).map(([key, held]) => [key, this.expand(held)]),
    );
    const { $inherits: inherited, ...rest } = own;
    return isRecord(inherited) ? merge(inherited, rest) : own;
  }

  #lookUp(placeholder: string | undefined): unknown {
    if (placeholder === undefined) return undefined;
    const name = this.#nameOf(placeholder);
    const keys = placeholder.slice(name.length).match(/[^.[\]]+/g) ?? [];
    return keys.reduce(
      (held: unknown, key) =>
        held instanceof Object && Object.hasOwn(held, key) ? (held as Json)[key] : undefined,
      this.expand(this.#values.get(name)),
    );
  }

  #nameOf(placeholder: string): string {
    return definitionName(placeholder, (name) => this.#values.has(name));
  }
}

function merge(base: Json, over: Json): Json {
  const merged = Object.entries(over).map(([key, held]): [string, unknown] => {
    const under = Object.hasOwn(base, key) ? base[key] : undefined;
    return [key, isRecord(under) && isRecord(held) ? merge(under, held) : held];
  });
  return { ...base, ...Object.fromEntries(merged) };
}

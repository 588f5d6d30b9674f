import { signal } from '@preact/signals';
import type * as z from 'zod/mini';

/** A map that the browser keeps. Each entry is stored alone, so that two tabs do not undo each other's. */
export class StoredMap<Value> {
  readonly entries = signal<ReadonlyMap<string, Value>>(new Map());
  /** The keys whose values a reload would lose, since the storage is full or turned off. */
  readonly unstored = signal<ReadonlySet<string>>(new Set());
  readonly #prefix: string;

  constructor(folder: string, topic: string, schema: z.ZodMiniType<Value>) {
    this.#prefix = `pipette-folder ${JSON.stringify([folder, topic])} `;
    const entries = new Map<string, Value>();
    for (const key of attempt(() => Object.keys(localStorage)) ?? []) {
      if (!key.startsWith(this.#prefix)) continue;
      const value = attempt(() => schema.parse(JSON.parse(localStorage.getItem(key) ?? '')));
      if (value !== undefined) entries.set(key.slice(this.#prefix.length), value);
    }
    this.entries.value = entries;
  }

  /** It does not subscribe. */
  peek(key: string): Value | undefined {
    return this.entries.peek().get(key);
  }

  set(key: string, value: Value | undefined): void {
    const entries = new Map(this.entries.peek());
    if (value !== undefined) entries.set(key, value);
    else if (!entries.delete(key)) return;
    this.entries.value = entries;

    const isStored = attempt(() => {
      // An older value must not outlive a newer one that does not fit.
      localStorage.removeItem(this.#prefix + key);
      if (value !== undefined) localStorage.setItem(this.#prefix + key, JSON.stringify(value));
      return true;
    });
    const unstored = new Set(this.unstored.peek());
    if (isStored || value === undefined) unstored.delete(key);
    else unstored.add(key);
    if (unstored.size !== this.unstored.peek().size) this.unstored.value = unstored;
  }
}

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

import type { TextFiles } from './TextFiles.js';

interface Entry<Value> {
  /** The files that the value has asked about so far. An engine goes on asking. */
  asked: Set<string>;
  made?: { value: Value };
}

/** Values that are made from files. Each is kept until a file that it asked about changes. */
export class FileCache<Value> {
  readonly #entries = new Map<string, Entry<Value>>();

  constructor(private readonly files: TextFiles) {}

  get(key: string, make: (files: TextFiles) => Value): Value {
    // The entry stays when `make` throws, so that `forget` knows which files may cure that.
    const entry = this.#entries.get(key) ?? { asked: new Set<string>() };
    this.#entries.set(key, entry);
    entry.made ??= { value: make(this.files.noting(entry.asked)) };
    return entry.made.value;
  }

  /** Drops what depends on a file, on what is in a folder, or with no path on anything. Says whether any did. */
  forget(path?: string): boolean {
    const changed = path === undefined ? undefined : this.files.path.resolve(path);
    const inside = `${changed}${this.files.path.sep}`;
    const isChanged = (name: string): boolean => name === changed || name.startsWith(inside);
    const stale = [...this.#entries].filter(
      ([, { asked }]) => changed === undefined || [...asked].some(isChanged),
    );
    for (const [key] of stale) this.#entries.delete(key);
    return stale.length > 0;
  }
}

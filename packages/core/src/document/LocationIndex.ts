import type { Location } from '../diagnostics/Location.js';
import { countUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import type { Range } from '../syntax/Range.js';

const NONE: readonly never[] = [];

/** Finds the things that start in a range, with no search through them all. */
export class LocationIndex<T> {
  readonly #byFile = new Map<string | undefined, T[]>();
  readonly #startOf: (item: T) => number;

  constructor(items: readonly T[], locationOf: (item: T) => Location) {
    this.#startOf = (item) => locationOf(item).start;
    for (const item of items) getOrCreate(this.#byFile, locationOf(item).file, () => []).push(item);
    for (const inFile of this.#byFile.values())
      inFile.sort((a, b) => this.#startOf(a) - this.#startOf(b));
  }

  startingIn(file: string | undefined, { start, end }: Range): readonly T[] {
    const items = this.#byFile.get(file) ?? NONE;
    const from = countUpTo(items, start - 1, this.#startOf);
    const to = countUpTo(items, end - 1, this.#startOf);
    return from < to ? items.slice(from, to) : NONE;
  }
}

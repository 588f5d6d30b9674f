import type { Column } from 'drizzle-orm';
import type { Key } from '../dialects/Dialect.js';
import type { Link } from '../model/Link.js';
import { covers, type Load } from '../plan/Load.js';
import type { Step } from '../plan/Plan.js';
import { changed } from './failures.js';

/** One row of a table, however it is reached. */
export interface Row {
  /** What templates get. It has all of its columns in order, with null for those that are not read. */
  readonly record: Record<string, unknown>;
  readonly keys: Map<Column, unknown>;
}

/** A longer list that is only counted has holes in place of nulls, which take no memory. */
const MAX_NULLS = 10_000;

/** What is known of the rows that a link has for one key. */
export class Page {
  /** By their index in the list. */
  readonly rows = new Map<number, Row>();
  /** Those that have come to it. */
  readonly steps = new Set<Step>();
  readonly #loads: Load[] = [];
  /** It is known once the last row has been read. */
  #length: number | undefined;
  #atLeast = 0;
  #counted = 0;
  #list: unknown[] | undefined;

  constructor(
    readonly link: Link,
    readonly key: Key,
  ) {}

  /** A count gives way to the rows, since a write may have come between the two. */
  get length(): number {
    return this.#length ?? Math.max(this.#atLeast, this.#counted);
  }

  has(load: Load): boolean {
    return this.#loads.some((known) => covers(known, load));
  }

  addCount(load: Load, count: number): void {
    this.#loads.push(load);
    this.#counted = Math.max(this.#counted, count);
  }

  /** Two loads must agree, or a row would lack the columns that one of them read. */
  addRows(load: Load, rows: readonly [index: number, row: Row][], length?: number): void {
    this.#loads.push(load);
    for (const [index, row] of rows) {
      if ((this.rows.get(index) ?? row) !== row) throw changed(this.link);
      this.rows.set(index, row);
      this.#atLeast = Math.max(this.#atLeast, index + 1);
    }
    const seen = length ?? (rows.length < load.first ? rows.length : this.#length);
    this.#length ??= seen;
    if (seen !== this.#length || this.#atLeast > (seen ?? Infinity)) throw changed(this.link);
  }

  /** What templates get. Ask for it when all has been loaded. */
  value(): unknown {
    if (!this.link.isMany) return this.rows.get(0)?.record ?? null;
    if (this.#list) return this.#list;
    const list: unknown[] = [];
    const { length } = this;
    while (list.length < Math.min(length, MAX_NULLS)) list.push(null);
    for (const [index, { record }] of this.rows) list[index] = record;
    if (list.length < length) list[length - 1] = null;
    return (this.#list = list);
  }
}

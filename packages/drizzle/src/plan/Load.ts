import type { Column } from 'drizzle-orm';
import type { Link } from '../model/Link.js';

/** What one statement asks of the rows of a link, for each of its keys. */
export interface Load {
  readonly link: Link;
  /** Rows with their columns, how many there are, or how many there are up to `first`. */
  readonly asks: 'rows' | 'count' | 'presence';
  /** How many rows from the start. It is `Infinity` for all. */
  readonly first: number;
  /** How many rows from the end. */
  readonly last: number;
  readonly columns: readonly string[];
  /** The columns by which links go on from these rows. */
  readonly keyColumns: readonly Column[];
  /** The loads of those links, which the same statement may answer. Recursion is left out. */
  readonly next: readonly Load[];
  /** It is asked again of the same link of those rows, for as long as there are any. */
  readonly repeats: boolean;
}

/** Whether the answer to one load holds the answer to another, whatever the rows are. */
export function covers(known: Load, wanted: Load): boolean {
  if (known === wanted) return true;
  const givesLength = known.first === Infinity || known.last > 0;
  if (wanted.asks !== 'rows') return givesLength || known.first >= wanted.first;
  return (
    known.asks === 'rows' &&
    known.first >= wanted.first &&
    (known.first === Infinity || known.last >= wanted.last) &&
    wanted.columns.every((name) => known.columns.includes(name)) &&
    wanted.keyColumns.every((column) => known.keyColumns.includes(column))
  );
}

export function isSame(one: Load, other: Load): boolean {
  return (
    one.asks === other.asks &&
    one.repeats === other.repeats &&
    one.next.length === other.next.length &&
    one.next.every((load, at) => load === other.next[at]) &&
    covers(one, other) &&
    covers(other, one)
  );
}

/** An order in which a load tends to come before those that it covers. */
export function widestFirst(one: Load, other: Load): number {
  const rowsOf = ({ asks, first }: Load): number =>
    asks === 'rows' ? Math.min(first, Number.MAX_SAFE_INTEGER) : -1;
  return rowsOf(other) - rowsOf(one) || other.columns.length - one.columns.length;
}

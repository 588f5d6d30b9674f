import type { Column, SQL, Table } from 'drizzle-orm';
import type { TableKeys } from './keysOf.js';

/** A table as templates see it. */
export interface Entity {
  /** Its key in the schema. */
  readonly name: string;
  readonly table: Table;
  readonly keys: TableKeys;
  /** Those that are allowed, in the schema's order. */
  readonly columns: ReadonlyMap<string, Column>;
  readonly links: readonly Link[];
  /** The columns and relations that are not allowed. */
  readonly hidden: readonly string[];
}

/** A root or a relation: a name that leads to rows of one table. */
export interface Link {
  readonly name: string;
  /** For messages, such as `orders.lines`. */
  readonly label: string;
  readonly isMany: boolean;
  readonly target: Entity;
  /** The owner's columns, and those of the target that equal them. A root has none. */
  readonly match: { readonly from: readonly Column[]; readonly to: readonly Column[] };
  readonly where: SQL | undefined;
  readonly orderBy: readonly SQL[];
}

/** A key has at most one row. */
export function isUnique({ match, target }: Link): boolean {
  return target.keys.unique.some((key) => key.every((column) => match.to.includes(column)));
}

export function isIndexed({ match, target }: Link): boolean {
  return match.to.some((column) => target.keys.indexed.has(column));
}

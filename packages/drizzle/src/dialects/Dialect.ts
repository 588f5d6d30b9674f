import { sql, type Column, type SQL, type SQLWrapper, type Table } from 'drizzle-orm';

/** The values that pick the rows of a link. Each is the database's own text for it, so no digit is lost. */
export type Key = readonly string[];
export type Values = Readonly<Record<string, unknown>>;
export type Reply = Record<string, unknown>[];

export interface Prepared {
  execute(values: Values): Promise<Reply>;
  all(values: Values): Reply | Promise<Reply>;
}

/** What Drizzle's `getTableConfig` gives in every dialect. */
export interface Constraints {
  primaryKeys: readonly { columns: readonly unknown[] }[];
  uniqueConstraints: readonly { columns: readonly unknown[] }[];
  indexes: readonly {
    config: { columns: readonly unknown[]; unique: boolean; where?: unknown };
  }[];
}

export interface Join {
  joined: SQL;
  on: SQL;
}

/** All that differs between databases. However many keys there are, they go as a fixed number of parameters. */
export interface Dialect {
  /** Some of its drivers answer at once. */
  readonly mayBeSync: boolean;
  /** A column of a primary key may be null, unless it says otherwise. */
  readonly hasNullInKeys: boolean;
  /** The collation in which only equal bytes are equal. */
  readonly exact: SQL;
  constraintsOf(table: Table): Constraints;
  /** What tells the rows of a table apart where no primary key does. */
  rowIdOf(table: Table): SQL[];
  /** A column as Drizzle selects it for its decoder. */
  selected(column: Column): SQL;
  /** A value as a part of a key. */
  asText(value: SQLWrapper, column?: Column): SQL;
  /** The values for the placeholders of `firstKey` and `allKeys`. */
  bind(keys: readonly Key[]): Values;
  /** The parts of the first key, which came from these columns. */
  firstKey(columns: readonly Column[]): SQL[];
  /** The same for each row of `from`. */
  allKeys(columns: readonly Column[]): { from: SQL; parts: SQL[] };
  /** Joins each row of `keys` to the rows whose `ids` a query gives for it. */
  joinEach(keys: SQL, query: SQL, ids: readonly SQL[]): Join;
  run(statement: Prepared, values: Values): Reply | Promise<Reply>;
}

/** A name that stands beside the application's own, in a query or among its placeholders. */
export function ownName(name: string, at: number | '' = ''): string {
  return `~${name}${at}`;
}

export function ownIdentifier(name: string, at?: number): SQL {
  return sql`${sql.identifier(ownName(name, at))}`;
}

export function listOf(parts: readonly SQLWrapper[]): SQL {
  return sql.join([...parts], sql`, `);
}

export function equalLists(left: readonly SQLWrapper[], right: readonly SQLWrapper[]): SQL {
  const pairs = left.map((value, at) => sql`${value} = ${right[at]}`);
  return sql.join(pairs, sql` and `);
}

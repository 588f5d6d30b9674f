import { sql, type Column, type SQL, type SQLWrapper } from 'drizzle-orm';
import { getTableConfig, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import { listOf, ownName, type Dialect } from './Dialect.js';

const KEYS = ownName('keys');

/** A value of any type may stand in any column, so the text of a key is JSON. */
export const sqlite: Dialect = {
  mayBeSync: true,
  hasNullInKeys: true,
  exact: sql`binary`,
  constraintsOf: (table) => getTableConfig(table as SQLiteTable),
  rowIdOf: (table) => [sql`${table}._rowid_`],
  selected: (column) =>
    column.columnType === 'SQLiteNumericBigInt' ? sql`cast(${column} as text)` : sql`${column}`,

  asText(value, column) {
    const type = column?.getSQLType();
    if (type === 'blob') return sql`iif(${value} is null, null, json_quote(hex(${value})))`;
    // `json_quote` rounds a real to 15 digits in older versions.
    if (type === 'real') return sql`nullif(quote(${value}), 'NULL')`;
    return sql`nullif(json_quote(${value}), 'null')`;
  },

  bind: (keys) => ({ [KEYS]: `[${keys.map((key) => `[${key.join()}]`).join()}]` }),

  firstKey: (columns) =>
    columns.map((column, at) => partAt(sql.placeholder(KEYS), `$[0][${at}]`, column)),

  allKeys: (columns) => ({
    // The limit keeps it a table of its own. Otherwise SQLite makes no index for a join that lacks one.
    from: sql`(select value from json_each(${sql.placeholder(KEYS)}) limit -1)`,
    parts: columns.map((column, at) => partAt(sql`value`, `$[${at}]`, column)),
  }),

  joinEach: (keys, query, ids) => ({ joined: keys, on: sql`(${listOf(ids)}) in (${query})` }),

  run: (statement, values) => statement.all(values),
};

function partAt(json: SQLWrapper, path: string, column: Column): SQL {
  const part = sql`json_extract(${json}, '${sql.raw(path)}')`;
  return column.getSQLType() === 'blob' ? sql`unhex(${part})` : part;
}

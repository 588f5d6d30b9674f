import { sql, type Column, type SQL } from 'drizzle-orm';
import { getTableConfig, type PgTable } from 'drizzle-orm/pg-core';
import { equalLists, listOf, ownIdentifier, ownName, type Dialect } from './Dialect.js';

export const postgres: Dialect = {
  mayBeSync: false,
  hasNullInKeys: false,
  exact: sql`"C"`,
  constraintsOf: (table) => getTableConfig(table as PgTable),
  rowIdOf: (table) => [sql`${table}.tableoid`, sql`${table}.ctid`],
  selected: (column) => sql`${column}`,
  asText: (value) => sql`${value}::text`,

  bind(keys) {
    const quoted = (part = ''): string => `"${part.replace(/["\\]/g, '\\$&')}"`;
    const arrayOf = (at: number): string => `{${keys.map((key) => quoted(key[at])).join()}}`;
    return Object.fromEntries((keys[0] ?? []).map((_, at) => [ownName('keys', at), arrayOf(at)]));
  },

  firstKey: (columns) => columns.map((column, at) => sql`(${typedArray(column, at)})[1]`),

  allKeys(columns) {
    const parts = columns.map((_, at) => ownIdentifier('part', at));
    return { from: sql`unnest(${listOf(columns.map(typedArray))}) given(${listOf(parts)})`, parts };
  },

  joinEach(keys, query, ids) {
    const picked = ids.map((_, at) => ownIdentifier('id', at));
    return {
      joined: sql`(${keys} cross join lateral (${query}) ${ownIdentifier('picked')}(${listOf(picked)}))`,
      on: equalLists(ids, picked),
    };
  },

  run: (statement, values) => statement.execute(values),
};

/** The subquery never runs. It gives the parameter the column's true type, which the schema may not name. */
function typedArray(column: Column, at: number): SQL {
  const given = sql.placeholder(ownName('keys', at));
  return sql`coalesce(${given}, array(select ${column} from ${column.table} where false))`;
}

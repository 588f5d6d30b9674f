import { getOrCreate, isObject } from '@liquid-pipette/core/internal';
import { getTableColumns, sql, type Column, type SQL, type Table } from 'drizzle-orm';
import type { Dialect } from '../dialects/Dialect.js';

/** What the schema declares of how rows are found. */
export interface TableKeys {
  /** The columns that tell rows apart. It is empty where the database's own id of a row must. */
  identity: readonly Column[];
  /** Those columns, or that id. */
  ids: readonly SQL[];
  /** It leaves no tie. */
  order: readonly SQL[];
  unique: readonly (readonly Column[])[];
  /** The columns that an index starts with. */
  indexed: ReadonlySet<Column>;
}

const known = new WeakMap<Table, TableKeys>();

export function keysOf(table: Table, dialect: Dialect): TableKeys {
  return getOrCreate(known, table, () => {
    const columns: Column[] = Object.values(getTableColumns(table));
    // A constraint has copies of the columns, and an index may have expressions.
    const columnOf = (part: unknown): Column | undefined =>
      columns.find(({ name }) => isObject(part) && name === part['name']);
    const onlyColumns = (parts: readonly unknown[]): Column[][] => {
      const found = parts.flatMap((part) => columnOf(part) ?? []);
      return found.length === parts.length ? [found] : [];
    };
    const { primaryKeys, uniqueConstraints, indexes } = dialect.constraintsOf(table);
    const wholeIndexes = indexes.map(({ config }) => config).filter(({ where }) => !where);

    const [primary = columns.filter((column) => column.primary)] = primaryKeys.flatMap((key) =>
      onlyColumns(key.columns),
    );
    const unique = [
      ...(primary.length ? [primary] : []),
      ...columns.filter(({ isUnique }) => isUnique).map((column) => [column]),
      ...[...uniqueConstraints, ...wholeIndexes.filter((index) => index.unique)].flatMap((key) =>
        onlyColumns(key.columns),
      ),
    ];
    const mayBeNull = ({ notNull }: Column): boolean => !notNull;
    const isIdentity = (key: readonly Column[]): boolean =>
      (key === primary && !dialect.hasNullInKeys) || !key.some(mayBeNull);
    const identity = unique.find(isIdentity) ?? [];
    const asSql = (column: Column): SQL => sql`${column}`;
    const ids = identity.length ? identity.map(asSql) : dialect.rowIdOf(table);
    const firstColumns = [...unique, ...wholeIndexes.map((index) => index.columns)].flatMap(
      ([first]) => columnOf(first) ?? [],
    );
    const order = identity === primary ? ids : [...primary.map(asSql), ...ids];
    return { identity, ids, order, unique, indexed: new Set(firstColumns) };
  });
}

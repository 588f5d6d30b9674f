import { and, count, sql, type Column, type SQL, type Table } from 'drizzle-orm';
import { equalLists, ownName } from '../dialects/Dialect.js';
import type { Dialect, Key, Prepared, Reply, Values } from '../dialects/Dialect.js';
import { isIndexed, isUnique } from '../model/Link.js';
import type { Database } from '../model/options.js';
import type { Load } from '../plan/Load.js';
import { joinKeys, keyTexts, LENGTH, orderOf, PLACE, type Form } from './joinKeys.js';

type Fields = Record<string, Column | SQL.Aliased>;
type Found = Reply[number];

/** Drizzle's query builder, as it is in every dialect. */
interface Select {
  innerJoin(joined: SQL, on: SQL): Select;
  where(condition: SQL | undefined): Select;
  groupBy(...values: SQL[]): Select;
  orderBy(...order: SQL[]): Select;
  limit(rows: number): Select;
  prepare(): Prepared;
}

interface Builder {
  select(fields: Fields): { from(table: Table): Select };
}

export interface Setting {
  db: Database;
  dialect: Dialect;
  maxRows: number;
}

/** With no index, a query for each key reads the table once for each. Beyond this many keys, it is read once in all. */
const MAX_SCANS = 32;

export function formOf(load: Load, keyCount: number, maxRows: number): Form {
  if (load.last && load.first <= maxRows) return 'ranked';
  if (keyCount === 1 && !load.repeats) return 'plain';
  if (load.first > maxRows) return 'joined';
  return isIndexed(load.link) || keyCount <= MAX_SCANS ? 'limited' : 'ranked';
}

/**
 * The SQL of a load, and how to read its reply. It is a flat select, so each value comes as
 * Drizzle decodes it. Drizzle's nested queries go through JSON, which rounds big numbers.
 */
export class Statement {
  readonly #fields: Fields = {};
  readonly #prepared: Prepared;
  readonly #dialect: Dialect;
  /** The names in the reply. */
  readonly #key: readonly string[];
  readonly #id: readonly string[];
  readonly #texts = new Map<Column, string>();
  readonly #columns: readonly [name: string, inReply: string][];
  readonly #place: string | undefined;
  readonly #length: string | undefined;

  constructor(load: Load, form: Form, { db, dialect, maxRows }: Setting) {
    const { link, asks, first } = load;
    const { table, keys, columns } = link.target;
    const textOf = (column: Column): string =>
      this.#texts.get(column) ?? this.#addText(column, dialect);
    const texts = form === 'plain' ? [] : keyTexts(load);
    this.#dialect = dialect;
    this.#key = texts.map((text) => this.#add(text));
    this.#columns = load.columns.map((name) => [name, this.#add(columns.get(name) as Column)]);
    const idOf = (id: SQL, at: number): string =>
      keys.identity[at] ? textOf(keys.identity[at]) : this.#add(dialect.asText(id));
    this.#id = asks === 'rows' ? keys.ids.map(idOf) : [];
    load.keyColumns.forEach(textOf);
    if (asks === 'presence' && !texts.length) this.#add(sql`1`);
    if (asks === 'count') this.#length = this.#add(count());
    if (form === 'ranked' && load.last) {
      this.#place = this.#add(PLACE);
      this.#length = this.#add(LENGTH);
    }

    const query = (db as unknown as Builder).select(this.#fields).from(table);
    const { from, to } = link.match;
    const ofKey =
      form === 'plain' && to.length ? equalLists(to, dialect.firstKey(from)) : undefined;
    if (form !== 'plain') {
      const { joined, on } = joinKeys(load, form, dialect);
      query.innerJoin(joined, on);
    }
    if (form === 'plain' || form === 'joined') query.where(and(ofKey, link.where));
    if (asks === 'count') query.groupBy(...texts);
    else {
      if (!isUnique(link)) query.orderBy(...orderOf(load));
      // One row more than is allowed shows that there are too many.
      const allowed = link.isMany && asks === 'rows' ? maxRows + 1 : Infinity;
      const limit = Math.min(form === 'plain' ? first : Infinity, allowed);
      if (limit < Infinity) query.limit(limit);
    }
    this.#prepared = query.prepare();
  }

  #add(value: Column | SQL): string {
    const name = `f${Object.keys(this.#fields).length}`;
    // With no name of its own, a key's text would take its column's, and an order would mean the text.
    this.#fields[name] = 'table' in value ? value : sql`${value}`.as(ownName(name));
    return name;
  }

  #addText(column: Column, dialect: Dialect): string {
    const name = this.#add(dialect.asText(column, column));
    this.#texts.set(column, name);
    return name;
  }

  run(keys: readonly Key[], values: Values): Reply | Promise<Reply> {
    return this.#dialect.run(this.#prepared, { ...values, ...this.#dialect.bind(keys) });
  }

  /** The key that a row was found by. It is absent where only one was asked for. */
  keyOf(found: Found): Key | undefined {
    return this.#key.length ? this.#key.map((name) => found[name] as string) : undefined;
  }

  idOf(found: Found): Key {
    return this.#id.map((name) => found[name] as string);
  }

  /** Where a row stands in its list, if the reply leaves some out before it. */
  indexOf(found: Found): number | undefined {
    return this.#place === undefined ? undefined : Number(found[this.#place]) - 1;
  }

  lengthOf(found: Found | undefined): number | undefined {
    return this.#length === undefined ? undefined : Number(found?.[this.#length] ?? 0);
  }

  /** Copies the columns and the keys of a row. A key keeps its first value, by which a link may have been followed. */
  read(found: Found, record: Found, keys: Map<Column, string | null>): void {
    for (const [name, inReply] of this.#columns) record[name] = found[inReply];
    for (const [column, inReply] of this.#texts)
      if (!keys.has(column)) keys.set(column, found[inReply] as string | null);
  }
}

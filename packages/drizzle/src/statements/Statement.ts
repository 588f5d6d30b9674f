import { count, sql, type SQL, type Table } from 'drizzle-orm';
import type { Dialect, Key, Prepared, Reply, Values } from '../dialects/Dialect.js';
import { isUnique } from '../model/Link.js';
import type { Database } from '../model/options.js';
import type { Load } from '../plan/Load.js';
import { findRows, keyTexts, LENGTH, PLACE, type Form } from './findRows.js';
import { Reading, type Found } from './Reading.js';
import { SelectList } from './SelectList.js';

/** Drizzle's query builder, as it is in every dialect. */
interface Select {
  innerJoin(joined: SQL, on: SQL): Select;
  leftJoin(joined: SQL, on: SQL): Select;
  where(condition: SQL | undefined): Select;
  groupBy(...values: SQL[]): Select;
  orderBy(...order: SQL[]): Select;
  limit(rows: number): Select;
  $withCache(isOn: false): Select;
  prepare(): Prepared;
}

interface Builder {
  select(fields: SelectList['fields']): { from(table: Table): Select };
}

interface Setting {
  db: Database;
  dialect: Dialect;
  maxRows: number;
}

/**
 * The SQL of a load, and how to read its reply. It is a flat select, so each value comes as
 * Drizzle decodes it. Drizzle's nested queries go through JSON, which rounds big numbers.
 */
export class Statement {
  /** It is absent if the rows are only counted. */
  readonly reading: Reading | undefined;
  readonly #prepared: Prepared;
  readonly #dialect: Dialect;
  /** Names in the reply. */
  readonly #key: readonly string[];
  readonly #place: string | undefined;
  readonly #length: string | undefined;

  constructor(load: Load, form: Form, { db, dialect, maxRows }: Setting) {
    const { link, asks, first } = load;
    const list = new SelectList(dialect);
    const texts = form === 'plain' ? [] : keyTexts(load);
    this.#dialect = dialect;
    this.#key = texts.map((text) => list.add(text));
    if (asks === 'rows') this.reading = new Reading(load, list);
    else if (asks === 'count') this.#length = list.add(count());
    else if (!texts.length) list.add(sql`1`);
    if (form === 'ranked' && load.last) {
      this.#place = list.add(PLACE);
      this.#length = list.add(LENGTH);
    }

    const query = (db as unknown as Builder).select(list.fields).from(link.target.table);
    const { joined, on, where, order } = findRows(load, form, dialect);
    if (joined && on) query.innerJoin(joined, on);
    for (const beside of list.joins) query.leftJoin(beside.joined, beside.on);
    query.where(where);
    if (asks === 'count') query.groupBy(...texts);
    if (asks === 'rows' && !isUnique(link)) query.orderBy(...order);
    // One row more than is allowed shows that there are too many.
    const allowed = link.isMany && asks === 'rows' ? maxRows + 1 : Infinity;
    const limit = Math.min(form === 'plain' ? first : Infinity, allowed);
    if (limit < Infinity) query.limit(limit);
    // Drizzle's cache does not see the tables of a subquery, so a write to one would leave it stale.
    this.#prepared = query.$withCache(false).prepare();
  }

  run(keys: readonly Key[], values: Values): Reply | Promise<Reply> {
    return this.#dialect.run(this.#prepared, { ...values, ...this.#dialect.bind(keys) });
  }

  /** The key that a row was found by. It is absent where only one was asked for. */
  keyOf(found: Found): Key | undefined {
    return this.#key.length ? this.#key.map((name) => found[name] as string) : undefined;
  }

  /** Where a row stands in its list, if the reply leaves some out before it. */
  indexOf(found: Found): number | undefined {
    return this.#place === undefined ? undefined : Number(found[this.#place]) - 1;
  }

  lengthOf(found: Found | undefined): number | undefined {
    return this.#length === undefined ? undefined : Number(found?.[this.#length] ?? 0);
  }
}

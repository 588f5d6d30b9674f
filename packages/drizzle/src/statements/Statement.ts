import { and, count, sql, type SQL, type Table } from 'drizzle-orm';
import { equalLists } from '../dialects/Dialect.js';
import type { Dialect, Key, Prepared, Reply, Values } from '../dialects/Dialect.js';
import { isIndexed, isUnique } from '../model/Link.js';
import type { Database } from '../model/options.js';
import type { Load } from '../plan/Load.js';
import { joinKeys, keyTexts, LENGTH, orderOf, PLACE, type Form } from './joinKeys.js';
import { Reading, SelectList, type Found } from './Reading.js';

/** Drizzle's query builder, as it is in every dialect. */
interface Select {
  innerJoin(joined: SQL, on: SQL): Select;
  leftJoin(joined: SQL, on: SQL): Select;
  where(condition: SQL | undefined): Select;
  groupBy(...values: SQL[]): Select;
  orderBy(...order: SQL[]): Select;
  limit(rows: number): Select;
  prepare(): Prepared;
}

interface Builder {
  select(fields: SelectList['fields']): { from(table: Table): Select };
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
    if (form === 'plain') {
      const { from, to } = link.match;
      query.where(and(to.length ? equalLists(to, dialect.firstKey(from)) : undefined, link.where));
    } else {
      const { joined, on } = joinKeys(load, form, dialect);
      query.innerJoin(joined, on).where(form === 'joined' ? link.where : undefined);
    }
    for (const { joined, on } of list.joins) query.leftJoin(joined, on);
    if (asks === 'count') query.groupBy(...texts);
    if (!isUnique(link)) query.orderBy(...orderOf(load));
    // One row more than is allowed shows that there are too many.
    const allowed = link.isMany && asks === 'rows' ? maxRows + 1 : Infinity;
    const limit = Math.min(form === 'plain' ? first : Infinity, allowed);
    this.#prepared = (limit < Infinity ? query.limit(limit) : query).prepare();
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

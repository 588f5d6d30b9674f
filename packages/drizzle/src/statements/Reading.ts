import { getOrCreate } from '@liquid-pipette/core/internal';
import { sql, type Column, type SQL } from 'drizzle-orm';
import { equalLists, listOf } from '../dialects/Dialect.js';
import type { Join, Key, Reply } from '../dialects/Dialect.js';
import { isIndexed, isUnique, type Link } from '../model/Link.js';
import type { Load } from '../plan/Load.js';
import type { SelectList } from './SelectList.js';

export type Found = Reply[number];

/** Planning a query takes much longer with each table. What is left over gets its own statement. */
const MAX_ADDED_TABLES = 7;

/** The rows of a link, under names that no condition of the application's can mean. */
class Subquery {
  readonly #names = new Map<Column | SQL, SQL>();

  constructor(
    private readonly link: Link,
    private readonly list: SelectList,
  ) {}

  readonly nameOf = (value: Column | SQL): SQL =>
    getOrCreate(this.#names, value, () => this.list.newName());

  joinTo(owner: Naming): Join {
    const { match, target, where } = this.link;
    const on = equalLists(match.to.map(this.nameOf), match.from.map(owner));
    const fields = Array.from(this.#names, ([value, name]) => sql`${value} as ${name}`);
    const query = sql`select ${listOf(fields)} from ${target.table}${where && sql` where ${where}`}`;
    return { joined: sql`(${query}) ${this.list.newName()}`, on };
  }
}

type Naming = (value: Column | SQL) => Column | SQL;

/** Selects what a load reads of a row, with the rows and counts that can come beside it, and reads that back. */
export class Reading {
  readonly joined: Reading[] = [];
  readonly counts: [Load, inReply: string][] = [];
  readonly #columns: readonly [name: string, inReply: string][];
  readonly #texts = new Map<Column, string>();
  readonly #id: readonly string[];

  /** @param nameOf How the statement names a value of this row. */
  constructor(
    readonly load: Load,
    list: SelectList,
    nameOf?: Naming,
  ) {
    const { dialect } = list;
    const { columns, keys } = load.link.target;
    const own: Naming = nameOf ?? ((value) => value);
    const textOf = (column: Column): string =>
      getOrCreate(this.#texts, column, () => list.add(dialect.asText(own(column), column)));
    this.#columns = load.columns.map((name) => {
      const column = columns.get(name) as Column;
      return [name, list.add(nameOf?.(dialect.selected(column)) ?? column, column)];
    });
    this.#id = keys.identity.length
      ? keys.identity.map(textOf)
      : keys.ids.map((id) => list.add(dialect.asText(own(id))));
    load.keyColumns.forEach(textOf);
    for (const next of load.next) this.#addBeside(next, list, own);
  }

  #addBeside(load: Load, list: SelectList, owner: Naming): void {
    const { link, asks } = load;
    const fits = link.isMany ? asks === 'count' && isIndexed(link) : isUnique(link);
    if (!fits || list.addedTables >= MAX_ADDED_TABLES) return;
    list.addedTables++;
    const rows = new Subquery(link, list);
    if (link.isMany) {
      const { joined, on } = rows.joinTo(owner);
      this.counts.push([load, list.add(sql`(select count(*) from ${joined} where ${on})`)]);
      return;
    }
    // It must stand before the joins that name its fields, and those are known only after them.
    const place = list.joins.length;
    this.joined.push(new Reading(load, list, rows.nameOf));
    list.joins.splice(place, 0, rows.joinTo(owner));
  }

  /** Nothing, if a join found no row. */
  idOf(found: Found): Key | undefined {
    return wholeKey(this.#id.map((name) => found[name]));
  }

  keyOf({ match }: Link, found: Found): Key | undefined {
    return wholeKey(match.from.map((column) => found[this.#texts.get(column) as string]));
  }

  /** A key keeps its first value, by which a link may have been followed. */
  copy(found: Found, record: Found, keys: Map<Column, unknown>): void {
    for (const [name, inReply] of this.#columns) record[name] = found[inReply];
    for (const [column, inReply] of this.#texts)
      if (!keys.has(column)) keys.set(column, found[inReply]);
  }
}

/** A key with a null in it matches nothing. */
export function wholeKey(parts: readonly unknown[]): Key | undefined {
  return parts.every((part) => typeof part === 'string') ? parts : undefined;
}

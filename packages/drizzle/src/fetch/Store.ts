import { getOrCreate, type Data } from '@liquid-pipette/core/internal';
import type { Key, Reply } from '../dialects/Dialect.js';
import type { Entity, Link } from '../model/Link.js';
import type { Load } from '../plan/Load.js';
import type { Found, Reading } from '../statements/Reading.js';
import type { Statement } from '../statements/Statement.js';
import { noIdentity } from './failures.js';
import { Page, type Row } from './Page.js';

/** What one fetch has read: one object for each row, and one page for each key of a link. */
export class Store {
  /** The rows of all lists together. */
  itemCount = 0;
  readonly #rows = new Map<Entity, Map<string, Row>>();
  readonly #pages = new Map<Link, Map<string, Page>>();
  readonly #blanks = new Map<Entity, Data>();

  /** Takes the reply of a statement that was sent for these pages. */
  add(load: Load, pages: readonly Page[], statement: Statement, reply: Reply): void {
    const { link } = load;
    const { reading } = statement;
    const byPage = new Map(pages.map((page): [Page, Reply] => [page, []]));
    for (const found of reply) {
      const page = this.#pageAt(link, statement.keyOf(found)) ?? (pages[0] as Page);
      getOrCreate(byPage, page, () => []).push(found);
    }
    for (const [page, all] of byPage) {
      const length = statement.lengthOf(all[0]);
      if (!reading) {
        page.addCount(load, length ?? all.length);
        continue;
      }
      const rows = all.map((found, at): [number, Row] => {
        // The statement has followed this key too. If it has no rows, the reply does not name it.
        const next = load.repeats && this.#pageAt(link, reading.keyOf(link, found));
        if (next && !byPage.has(next)) byPage.set(next, []);
        const row = this.#read(reading, found);
        if (!row) throw noIdentity(link.target);
        return [statement.indexOf(found) ?? at, row];
      });
      const before = page.rows.size;
      page.addRows(load, rows, length);
      if (link.isMany) this.itemCount += page.rows.size - before;
    }
  }

  /** Takes a row from a reply, and what came beside it. */
  #read(reading: Reading, found: Found): Row | undefined {
    const id = reading.idOf(found);
    if (!id) return undefined;
    const row = this.#row(reading.load.link.target, id);
    reading.copy(found, row.record, row.keys);
    const pageLacking = (load: Load): Page | undefined => {
      const page = this.#pageAt(load.link, reading.keyOf(load.link, found));
      return page?.has(load) ? undefined : page;
    };
    for (const [load, inReply] of reading.counts)
      pageLacking(load)?.addCount(load, Number(found[inReply]));
    for (const joined of reading.joined) {
      const page = pageLacking(joined.load);
      if (!page) continue;
      const other = this.#read(joined, found);
      page.addRows(joined.load, other ? [[0, other]] : []);
    }
    return row;
  }

  #row(entity: Entity, id: Key): Row {
    const rows = getOrCreate(this.#rows, entity, () => new Map<string, Row>());
    return getOrCreate(rows, textOf(id), () => {
      const blank = getOrCreate(this.#blanks, entity, () =>
        Object.fromEntries([...entity.columns.keys()].map((name) => [name, null])),
      );
      return { record: { ...blank }, keys: new Map() };
    });
  }

  #pageAt(link: Link, key: Key | undefined): Page | undefined {
    return key && this.page(link, key);
  }

  page(link: Link, key: Key): Page {
    const pages = getOrCreate(this.#pages, link, () => new Map<string, Page>());
    return getOrCreate(pages, textOf(key), () => new Page(link, key));
  }
}

function textOf(key: Key): string {
  return key.length === 1 ? (key[0] as string) : JSON.stringify(key);
}

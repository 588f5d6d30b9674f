import { getOrCreate, setOwn, type Data, type Task } from '@liquid-pipette/core/internal';
import type { Demand } from '@liquid-pipette/core';
import type { Key, Reply, Values } from '../dialects/Dialect.js';
import type { Entity, Link } from '../model/Link.js';
import { widestFirst, type Load } from '../plan/Load.js';
import type { Plan, Step } from '../plan/Plan.js';
import { wholeKey, type Found, type Reading } from '../statements/Reading.js';
import type { Statement } from '../statements/Statement.js';
import { failed, noIdentity, tooManyRows } from './failures.js';
import { Page, type Row } from './Page.js';

export interface Request {
  plan: Plan;
  values: Values;
  maxRows: number;
  statementFor(load: Load, keyCount: number): Statement;
  /** The template names a key that `allow` leaves out. */
  onHidden(entity: Entity, name: string): void;
}

type Visit = readonly [Page, Step];

/**
 * One run of a plan. It goes in waves, with one statement for each load of a wave, however many
 * rows ask for it. They are sent in turn, since a transaction has only one connection.
 */
export class Fetch {
  readonly #rows = new Map<Entity, Map<string, Row>>();
  readonly #pages = new Map<Link, Map<string, Page>>();
  readonly #blanks = new Map<Entity, Data>();
  /** The links that have been followed, and from which records. */
  readonly #owners = new Map<Link, Map<Data, Page | undefined>>();
  #visits: Visit[] = [];
  #rowCount = 0;
  #received = 0;

  constructor(private readonly request: Request) {}

  *run(roots: readonly Link[]): Task<Data> {
    for (const step of this.request.plan.roots) this.#visit(this.#page(step.link, []), step);
    for (let wave = this.#advance(); wave.size; wave = this.#advance()) {
      for (const [load, pages] of [...wave].sort(([one], [other]) => widestFirst(one, other))) {
        const lacking = [...pages].filter((page) => !page.has(load));
        if (lacking.length) yield* this.#load(load, lacking);
      }
    }

    // Not enumerable, so that `json` writes only the columns, and never goes round.
    for (const [{ name, isMany }, owners] of this.#owners)
      for (const [record, page] of owners)
        Object.defineProperty(record, name, { value: page?.value() ?? (isMany ? [] : null) });
    const data: Data = {};
    for (const link of roots) setOwn(data, link.name, this.#page(link, []).value());
    return data;
  }

  /** Goes as far as what is loaded allows, and returns the loads that are needed next. */
  #advance(): Map<Load, Set<Page>> {
    const wave = new Map<Load, Set<Page>>();
    const waiting: Visit[] = [];
    for (const visit of this.#visits) {
      const [page, { loads }] = visit;
      const lacking = loads.filter((load) => !page.has(load));
      for (const load of lacking) getOrCreate(wave, load, () => new Set()).add(page);
      if (lacking.length) waiting.push(visit);
      else this.#goOn(visit);
    }
    this.#visits = waiting;
    return wave;
  }

  #goOn([page, { link, demand }]: Visit): void {
    for (const [index, row] of page.rows) {
      const ofRow = link.isMany ? demand.item(index, page.length) : demand;
      if (ofRow) this.#follow(row, link.target, ofRow);
    }
  }

  #follow(row: Row, entity: Entity, demand: Demand): void {
    const { plan, onHidden } = this.request;
    for (const name of entity.hidden) if (demand.names.includes(name)) onHidden(entity, name);
    for (const step of plan.stepsFrom(entity, demand)) {
      const key = wholeKey(step.link.match.from.map((column) => row.keys.get(column)));
      const page = this.#pageAt(step.link, key);
      getOrCreate(this.#owners, step.link, () => new Map()).set(row.record, page);
      if (page) this.#visit(page, step);
    }
  }

  /** A page takes each step once, which ends a cycle. */
  #visit(page: Page, step: Step): void {
    if (page.steps.has(step)) return;
    page.steps.add(step);
    this.#visits.push([page, step]);
  }

  *#load(load: Load, pages: readonly Page[]): Task<void> {
    const { statementFor, values, maxRows } = this.request;
    const { link } = load;
    let statement: Statement;
    let reply: Reply;
    try {
      statement = statementFor(load, pages.length);
      const keys = pages.map(({ key }) => key);
      reply = yield statement.run(keys, values);
    } catch (error) {
      throw failed(link, error);
    }
    const isCounted = link.isMany && load.asks === 'rows';
    if (isCounted && reply.length > maxRows) throw tooManyRows(link, maxRows);
    // A row counts once, but a template could have it sent again for each set of its columns.
    const mostReceived = 10 * Math.max(maxRows, 1000);
    if ((this.#received += reply.length) > mostReceived) throw tooManyRows(link, maxRows);

    const byPage = new Map(pages.map((page): [Page, Reply] => [page, []]));
    for (const found of reply) {
      const key = statement.keyOf(found);
      getOrCreate(byPage, key ? this.#page(link, key) : (pages[0] as Page), () => []).push(found);
    }
    const { reading } = statement;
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
      if (isCounted) this.#rowCount += page.rows.size - before;
    }
    if (this.#rowCount > maxRows) throw tooManyRows(link, maxRows);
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
      const other = page && this.#read(joined, found);
      page?.addRows(joined.load, other ? [[0, other]] : []);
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
    return key && this.#page(link, key);
  }

  #page(link: Link, key: Key): Page {
    const pages = getOrCreate(this.#pages, link, () => new Map<string, Page>());
    return getOrCreate(pages, textOf(key), () => new Page(link, key));
  }
}

function textOf(key: Key): string {
  return key.length === 1 ? (key[0] as string) : JSON.stringify(key);
}

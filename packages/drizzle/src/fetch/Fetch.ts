import { getOrCreate, setOwn, type Data, type Task } from '@liquid-pipette/core/internal';
import type { Demand, Diagnostic, Location } from '@liquid-pipette/core';
import type { Reply, Values } from '../dialects/Dialect.js';
import type { Entity, Link } from '../model/Link.js';
import { widestFirst, type Load } from '../plan/Load.js';
import type { Plan, Step } from '../plan/Plan.js';
import { wholeKey } from '../statements/Reading.js';
import type { Statement } from '../statements/Statement.js';
import { failed, tooManyRows } from './failures.js';
import type { Page, Row } from './Page.js';
import { Store } from './Store.js';

export interface Request {
  plan: Plan;
  values: Values;
  maxRows: number;
  statementFor(load: Load, keyCount: number): Statement;
  /** Where the template makes a demand. */
  locate(demand: Demand | undefined): Location | undefined;
  warn(diagnostic: Omit<Diagnostic, 'severity'>): void;
}

type Visit = readonly [Page, Step];

/**
 * One run of a plan. It goes in waves, with one statement for each load of a wave, however many
 * rows ask for it. They are sent in turn, since a transaction has only one connection.
 */
export class Fetch {
  readonly #store = new Store();
  /** The links that have been followed, and from which records. */
  readonly #owners = new Map<Link, Map<Data, Page | undefined>>();
  readonly #warnedOf = new Set<string>();
  #visits: Visit[] = [];
  #received = 0;

  constructor(private readonly request: Request) {}

  *run(roots: readonly Link[]): Task<Data> {
    for (const step of this.request.plan.roots) this.#visit(this.#store.page(step.link, []), step);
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
    for (const link of roots) setOwn(data, link.name, this.#store.page(link, []).value());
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
    for (const name of entity.hidden)
      if (demand.names.includes(name))
        this.#warnOfHidden(`${entity.name}.${name}`, demand.field(name));
    for (const step of this.request.plan.stepsFrom(entity, demand)) {
      const key = wholeKey(step.link.match.from.map((column) => row.keys.get(column)));
      const page = key && this.#store.page(step.link, key);
      getOrCreate(this.#owners, step.link, () => new Map()).set(row.record, page);
      if (page) this.#visit(page, step);
    }
  }

  #warnOfHidden(label: string, demand: Demand | undefined): void {
    if (this.#warnedOf.has(label)) return;
    this.#warnedOf.add(label);
    const message = `${label} is not in "allow", so the template gets nothing for it.`;
    this.request.warn({ rule: 'unknown-property', message, location: this.request.locate(demand) });
  }

  /** A page takes each step once, which ends a cycle. */
  #visit(page: Page, step: Step): void {
    if (page.steps.has(step)) return;
    page.steps.add(step);
    this.#visits.push([page, step]);
  }

  *#load(load: Load, pages: readonly Page[]): Task<void> {
    const { statementFor, values, maxRows, locate } = this.request;
    const { link } = load;
    const keys = pages.map(({ key }) => key);
    let statement: Statement;
    let reply: Reply;
    try {
      statement = statementFor(load, keys.length);
      reply = yield statement.run(keys, values);
    } catch (error) {
      throw failed(link, error);
    }
    const isCut = link.isMany && load.asks === 'rows' && reply.length > maxRows;
    if (!isCut) this.#store.add(load, pages, statement, reply);
    // A row counts once, but a template could have it sent again for each set of its columns.
    this.#received += reply.length;
    if (isCut || this.#store.itemCount > maxRows || this.#received > 10 * Math.max(maxRows, 1000)) {
      const [, step] = this.#visits.find(([, { loads }]) => loads.includes(load)) ?? [];
      throw tooManyRows(link, maxRows, locate(step?.demand));
    }
  }
}

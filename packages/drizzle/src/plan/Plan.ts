import { Demand, type Selection } from '@liquid-pipette/core';
import { getOrCreate, reachesOf } from '@liquid-pipette/core/internal';
import { isUnique, type Entity, type Link } from '../model/Link.js';
import { covers, isSame, type Load } from './Load.js';

/** A link that a template follows, and the loads that it takes. */
export interface Step {
  readonly link: Link;
  readonly demand: Demand;
  readonly loads: readonly Load[];
}

/** To read this many rows that are not needed costs less than a count, or a statement more. */
const FEW_ROWS = 10;
/** The length of a list that is longer than any index in a template. */
const LONG = 2 ** 52;
const NO_ROWS = { last: 0, columns: [], keyColumns: [], next: [], repeats: false };

/** What one selection asks of the database. A recursion is worked out as far as the data leads. */
export class Plan {
  readonly roots: readonly Step[];
  readonly #steps = new Map<Link, Map<Demand, Step>>();
  readonly #stepsFrom = new Map<Entity, Map<Demand, Step[]>>();
  /** Equal loads are one object, so that they share a statement. */
  readonly #loads = new Map<Link, Load[]>();

  constructor(selection: Selection, roots: readonly Link[]) {
    const root = Demand.of(selection);
    this.roots = roots.flatMap((link) => this.#step(link, root.field(link.name)) ?? []);
  }

  /** The links that are followed from a row. */
  stepsFrom(entity: Entity, demand: Demand): readonly Step[] {
    const ofEntity = getOrCreate(this.#stepsFrom, entity, () => new Map<Demand, Step[]>());
    return getOrCreate(ofEntity, demand, () =>
      entity.links.flatMap((link) => this.#step(link, demand.link(link.name)) ?? []),
    );
  }

  #step(link: Link, demand: Demand | undefined): Step | undefined {
    if (!demand) return undefined;
    const ofLink = getOrCreate(this.#steps, link, () => new Map<Demand, Step>());
    return getOrCreate(ofLink, demand, () => {
      const loads: Load[] = [];
      for (const load of link.isMany ? this.#ofList(link, demand) : this.#ofRow(link, demand))
        if (!loads.some((earlier) => covers(earlier, load))) loads.push(this.#shared(load));
      return { link, demand, loads };
    });
  }

  #ofRow(link: Link, demand: Demand): Load[] {
    return [this.#rows(link, demand, isUnique(link) ? Infinity : 1)];
  }

  /** The longest first. A column that is read of a few rows is not loaded for the others. */
  #ofList(link: Link, demand: Demand): Load[] {
    const { items, limit, count } = demand;
    const counting: Load = { ...NO_ROWS, link, asks: 'count', first: Infinity };
    const length: Load =
      count || limit > FEW_ROWS ? counting : { ...NO_ROWS, link, asks: 'presence', first: limit };
    if (!items) return [length];

    const reaches = [...new Set(reachesOf(demand))].sort((a, b) => b - a);
    const loads = reaches.flatMap((reach) => {
      const ofLast = reach > FEW_ROWS && demand.item(Math.min(reach, LONG / 2) - 1, LONG);
      return ofLast ? this.#rows(link, ofLast, reach) : [];
    });
    const first = reaches.find((reach) => reach <= FEW_ROWS) ?? 0;
    const last = Math.min(Math.max(0, -(reaches.at(-1) ?? 0)), LONG);
    if (first || last) loads.push({ ...this.#rows(link, items, first), last });
    return count || loads.every((load) => load.first < limit) ? [...loads, length] : loads;
  }

  #rows(link: Link, ofRow: Demand, first: number): Load {
    const { columns, links } = link.target;
    const followed = links.filter(({ name }) => ofRow.link(name));
    const loadsOf = (next: Link): readonly Load[] => {
      const demand = ofRow.link(next.name);
      return demand?.recursive || demand?.anything ? [] : (this.#step(next, demand)?.loads ?? []);
    };
    return {
      link,
      asks: 'rows',
      first,
      last: 0,
      columns: [...columns.keys()].filter((name) => ofRow.field(name)),
      keyColumns: [...new Set(followed.flatMap(({ match }) => match.from))],
      next: followed.flatMap(loadsOf),
      repeats: first === Infinity && followed.includes(link) && holdsAtEveryDepth(link, ofRow),
    };
  }

  #shared(load: Load): Load {
    const known = getOrCreate(this.#loads, load.link, (): Load[] => []);
    const same = known.find((other) => isSame(other, load));
    if (!same) known.push(load);
    return same ?? load;
  }
}

/** Whether a link from a table to itself is followed without end, and all this is read down there too. */
function holdsAtEveryDepth({ name, isMany, target }: Link, ofRow: Demand): boolean {
  const met = new Set<Demand>();
  let deep: Demand | undefined = ofRow;
  while (deep && !met.has(deep)) {
    met.add(deep);
    deep = isMany ? deep.link(name)?.item(LONG / 2, LONG) : deep.link(name);
  }
  return (
    deep !== undefined &&
    [...target.columns.keys()].every((column) => !ofRow.field(column) || deep.field(column)) &&
    target.links.every((link) => !ofRow.link(link.name) || deep.link(link.name))
  );
}

import { Demand, type Selection } from '@liquid-pipette/core';
import { endsOf, getOrCreate } from '@liquid-pipette/core/internal';
import { isUnique, type Entity, type Link } from '../model/Link.js';
import { covers, type Load } from './Load.js';

/** A link that a template follows, and the statements that it takes. */
export interface Step {
  readonly link: Link;
  readonly demand: Demand;
  readonly loads: readonly Load[];
}

/** To learn that a list is longer than this, counting it is cheaper than reading that many rows. */
const FEW_ROWS = 10;
/** The length of a list that is longer than any index in a template. */
const LONG = Number.MAX_SAFE_INTEGER;

/** What one selection asks of the database. It is worked out as far as the data leads, and kept. */
export class Plan {
  readonly roots: readonly Step[];
  readonly #steps = new Map<Entity, Map<Demand, readonly Step[]>>();
  /** Equal loads are one object, so that they share a statement. */
  readonly #loads = new Map<Link, Load[]>();

  constructor(selection: Selection, roots: readonly Link[]) {
    const root = Demand.of(selection);
    this.roots = roots.flatMap((link) => this.#step(link, root.field(link.name)));
  }

  /** The links that are followed from a row. */
  stepsFrom(entity: Entity, demand: Demand): readonly Step[] {
    const byDemand = getOrCreate(this.#steps, entity, () => new Map<Demand, readonly Step[]>());
    return getOrCreate(byDemand, demand, () =>
      entity.links.flatMap((link) => this.#step(link, demand.link(link.name))),
    );
  }

  #step(link: Link, demand: Demand | undefined): Step[] {
    if (!demand) return [];
    const loads: Load[] = [];
    for (const load of loadsFor(link, demand))
      if (!loads.some((earlier) => covers(earlier, load))) loads.push(this.#shared(load));
    return [{ link, demand, loads }];
  }

  #shared(load: Load): Load {
    const known = getOrCreate(this.#loads, load.link, (): Load[] => []);
    const same = known.find(
      (other) =>
        other.asks === load.asks &&
        other.repeats === load.repeats &&
        covers(other, load) &&
        covers(load, other),
    );
    if (!same) known.push(load);
    return same ?? load;
  }
}

function loadsFor(link: Link, demand: Demand): Load[] {
  const nothing = { link, last: 0, columns: [], keyColumns: [], repeats: false };
  const rows = (ofRow: Demand, first: number, last: number, mayRepeat: boolean): Load => {
    const { columns, links } = link.target;
    const followed = links.filter(({ name }) => ofRow.link(name));
    return {
      link,
      asks: 'rows',
      first,
      last,
      columns: [...columns.keys()].filter((name) => ofRow.field(name)),
      keyColumns: [...new Set(followed.flatMap(({ match }) => match.from))],
      repeats: mayRepeat && followed.includes(link) && ofRow.link(link.name) === demand,
    };
  };
  if (!link.isMany)
    return [isUnique(link) ? rows(demand, Infinity, 0, true) : rows(demand, 1, 0, false)];

  const { items, limit, count } = demand;
  const counting: Load = { ...nothing, asks: 'count', first: Infinity };
  if (!items)
    return [count || limit > FEW_ROWS ? counting : { ...nothing, asks: 'presence', first: limit }];

  // What is read only of the first or the last few is not loaded for the rest.
  const between = demand.item(Math.floor(LONG / 2), LONG);
  const { first, last } = endsOf(demand);
  return [
    ...(between ? [rows(between, Infinity, 0, true)] : []),
    ...(first || last ? [rows(items, first, last, false)] : []),
    ...(count ? [counting] : []),
  ];
}

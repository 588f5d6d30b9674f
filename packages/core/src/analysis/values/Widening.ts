import type { Needs } from '../Needs.js';
import { isMarker } from './constants.js';
import { forgetConstants, join } from './join.js';
import { foldRecursion, isCovered } from './recursion.js';
import { values, type Values } from './Values.js';

const FOLD_PATHS_AFTER = 2;
const FORGET_CONSTANTS_AFTER = 3;
const GIVE_UP_AFTER = 16;
const MAX_ROUTES = 48;

/** Joins the sets of variables round after round, more coarsely as they keep growing. */
export class Widening {
  readonly #growth = new Map<string, number>();

  constructor(private readonly needs: Needs) {}

  /** Returns `known` itself once it covers `added`. */
  widen(name: string, known: Values, added: Values): Values {
    const growth = this.#growth.get(name) ?? 0;
    const widened =
      growth < GIVE_UP_AFTER && !isTangled(known)
        ? this.needs.bound(widenBy(growth, known, added))
        : this.#giveUp(known, added);
    if (widened !== known) this.#growth.set(name, growth + 1);
    return widened;
  }

  #giveUp(known: Values, added: Values): Values {
    if (widenBy(0, known, added) === known) return known;
    const spilled = this.needs.spill(join(known, added));
    const wasSpilled =
      known.opaque &&
      !known.paths.length &&
      !known.list &&
      !known.record &&
      known.constants.filter(isMarker).length === spilled.constants.length;
    return wasSpilled ? known : spilled;
  }
}

/** Past this, recursive steps cost more to compare than they save in data. */
function isTangled({ paths }: Values): boolean {
  let routes = 0;
  for (const path of paths) routes += path.routes?.length ?? 0;
  return routes > MAX_ROUTES;
}

/** @param growth How often the set has grown. The more often, the less detail is kept. */
function widenBy(growth: number, known: Values, added: Values): Values {
  if (known === added) return known;
  const recursive = known.paths.filter((path) => path.routes);
  const uncovered = recursive.length
    ? added.paths.filter((path) => !isCovered(path, recursive))
    : added.paths;
  const coversLists = known.list?.scalar === true;
  const constants = added.constants.filter((held) => !(coversLists && Array.isArray(held)));
  const list = known.list && added.list ? undefined : added.list;

  let joined = join(known, values({ ...added, paths: uncovered, constants, list }));
  if (known.list && added.list) {
    const items = widenBy(growth, known.list, added.list);
    if (items !== known.list) joined = values({ ...joined, list: join(items, newItems(joined)) });
  }
  if (growth >= FOLD_PATHS_AFTER && joined.paths !== known.paths) {
    const fresh = joined.paths.slice(known.paths.length);
    joined = values({ ...joined, paths: foldRecursion(known.paths, fresh) });
  }
  const hasNewConstants = joined.constants !== known.constants;
  return growth >= FORGET_CONSTANTS_AFTER && hasNewConstants ? forgetConstants(joined) : joined;
}

/** The join may have turned too many constant lists into a list of scalars. */
function newItems(joined: Values): Values {
  return values({ scalar: joined.list?.scalar });
}

import { isMarker } from '../values/constants.js';
import { join, joinAll } from '../values/join.js';
import { isNothing, Marker, NOTHING, values, type Values } from '../values/Values.js';

const MAX_CARRIED_PATHS = 32;

/**
 * Earlier values of a variable, which it may still have. A name that many loops assign collects one
 * from each, though it is nearly always assigned again before it is read. They wait here, so that
 * they cost nothing until then.
 */
export class Backlog extends Marker {
  readonly #sets: Values[] = [];
  #joined: Values | undefined;

  constructor() {
    super('backlog');
  }

  /** What to store for `set`. A backlog that has been read takes no more, since the reader would miss it. */
  take(set: Values): Values {
    if (this.#joined) return withBacklogs(set);
    this.#sets.push(values({ ...set, constants: set.constants.filter((held) => !isMarker(held)) }));
    return values({ constants: [...new Set([...set.constants.filter(isMarker), this])] });
  }

  read(): Values {
    return (this.#joined ??= joinAll(this.#sets));
  }
}

export function isBulky({ paths, list }: Values): boolean {
  return paths.length + (list?.paths.length ?? 0) > MAX_CARRIED_PATHS;
}

/** The set with each backlog's values in its place. */
export function withBacklogs(set: Values): Values {
  const backlog = set.constants.find((held) => held instanceof Backlog);
  return backlog ? withBacklogs(join(without(set, backlog), backlog.read())) : set;
}

export function without(set: Values, marker: Marker): Values {
  const rest = values({ ...set, constants: set.constants.filter((held) => held !== marker) });
  return isNothing(rest) ? NOTHING : rest;
}

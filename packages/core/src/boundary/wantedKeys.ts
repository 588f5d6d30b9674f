import { getOrCreate } from '../objects.js';
import type { Demand } from '../selection/Demand.js';
import type { View } from './View.js';

export interface WantedKey {
  key: string;
  view: View;
  demand: Demand;
}

/** What a template both reads and may see of one object. */
export interface WantedKeys {
  /** Those that the template or the shape names. */
  named: readonly WantedKey[];
  /** The keys that `json` and loops pass over. */
  unlisted: ReadonlySet<string>;
  /** It sees which keys there are, and in which order. */
  isListed: boolean;
}

const known = new WeakMap<Demand, Map<View, WantedKeys>>();

export function wantedKeys(demand: Demand, view: View): WantedKeys {
  const byView = getOrCreate(known, demand, () => new Map<View, WantedKeys>());
  return getOrCreate(byView, view, () => {
    const { names, wildcard, whole, keys } = demand;
    // The `first` and `last` filters take an object with a length for a list.
    const isIndexed = view.names.has('length') && names.some((name) => /^-?\d+$/.test(name));
    const unlisted = new Set([...view.names].filter((key) => view.isUnlisted(key)));
    const candidates = new Set([...(wildcard || whole ? view.names : []), ...names]);
    if (isIndexed) candidates.add('length');
    const named = [...candidates].flatMap((key) => {
      const read = unlisted.has(key) ? demand.link(key) : demand.field(key);
      const seen = view.field(key);
      return seen && (read ?? isIndexed) ? { key, view: seen, demand: read ?? demand } : [];
    });
    // `size` counts the keys of an object that has none of that name.
    return { named, unlisted, isListed: keys || wildcard || names.includes('size') };
  });
}

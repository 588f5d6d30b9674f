import { bindMethod } from '../selection/shallowCopy.js';

export interface Watcher {
  missing(name: string): void;
  listed(): void;
}

/** LiquidJS asks every object for these. */
const PROBES = new Set(['toLiquid', 'then', 'next', 'toJSON']);

/**
 * Reads as `root` does, whatever kind of object that is, and takes writes itself. `increment`
 * writes to the root of the data, which is the caller's.
 */
export function overlay(root: object, watcher?: Watcher): object {
  // The target is not `root`, since a Proxy may not differ from a frozen target.
  const written = Object.create(null) as Record<PropertyKey, unknown>;
  return new Proxy(written, {
    get(_written, key): unknown {
      if (key in written) return written[key];
      if (typeof key === 'string' && !(key in root) && !PROBES.has(key)) watcher?.missing(key);
      return bindMethod(Reflect.get(root, key), root);
    },
    set: (_written, key, value) => Reflect.set(written, key, value),
    has: (_written, key) => key in written || key in root,
    getPrototypeOf: () => Reflect.getPrototypeOf(root),
    getOwnPropertyDescriptor(_written, key) {
      const found = Reflect.getOwnPropertyDescriptor(key in written ? written : root, key);
      return found && { ...found, configurable: true };
    },
    ownKeys() {
      watcher?.listed();
      return [...new Set([...Reflect.ownKeys(root), ...Reflect.ownKeys(written)])];
    },
  });
}

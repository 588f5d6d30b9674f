import type { Data } from '../objects.js';

/** A root that reads as `root` does and takes writes itself: `increment` writes to its root. */
export function shallowCopy(root: object): Data {
  const prototype = Object.getPrototypeOf(root) as object | null;
  if (
    prototype === Object.prototype &&
    Object.getOwnPropertyNames(root).every((key) => isPlainData(root, key))
  ) {
    return { ...root };
  }
  const inherited = prototypesFrom(prototype);
  // Inherited members get a layer of their own, so that they stay inherited.
  return layer(inherited.length ? layer(prototype, inherited, root) : prototype, [root], root);
}

function isPlainData(root: object, key: string): boolean {
  const found = Object.getOwnPropertyDescriptor(root, key);
  return found?.enumerable === true && !found.get && typeof found.value !== 'function';
}

function layer(prototype: object | null, sources: readonly object[], root: object): Data {
  const copy = Object.create(prototype) as Data;
  for (const source of sources) {
    for (const [key, found] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
      if (!Object.hasOwn(copy, key)) Object.defineProperty(copy, key, boundTo(root, found));
    }
  }
  return copy;
}

function prototypesFrom(first: object | null): object[] {
  if (first === null || first === Object.prototype) return [];
  return [first, ...prototypesFrom(Object.getPrototypeOf(first) as object | null)];
}

function boundTo(root: object, found: PropertyDescriptor): PropertyDescriptor {
  const { enumerable, get } = found;
  if (get) return { enumerable, configurable: true, get: get.bind(root) };
  return { enumerable, configurable: true, writable: true, value: bindMethod(found.value, root) };
}

/** A method may read fields that a copy lacks, private ones included. */
export function bindMethod(value: unknown, owner: object): unknown {
  return typeof value === 'function' ? value.bind(owner) : value;
}

import { isObject, setOwn, type Data } from '../objects.js';
import { Demand } from './Demand.js';
import { markNeeded, type Marks } from './markNeeded.js';
import { requireData } from './requireData.js';
import type { Selection } from './Selection.js';
import { shallowCopy } from './shallowCopy.js';

/**
 * The part of `data` that the selection needs. List items and keys that only have to be counted
 * become `null`, and a list ends where nothing more of it matters. Values needed whole, and class
 * instances, are shared with `data` and not copied. A getter or a method stays one, and runs only
 * when the render comes to it.
 */
export function project(data: object, selection: Selection): Data {
  const projected = new Projection().of(requireData(data), [Demand.of(selection)]);
  return projected === data ? shallowCopy(data) : (projected as Data);
}

/** Each object has one copy, however it is reached, so that `==` holds where it did. */
class Projection {
  readonly #marked = new Map<object, Marks>();

  of(value: unknown, demands: readonly Demand[]): unknown {
    if (!isObject(value)) return value;
    const changed = [...markNeeded(value, demands, this.#marked)].filter(
      ([, { intact }]) => !intact,
    );
    for (const [original, marks] of changed) marks.copy ??= emptyLike(original) as Data;
    for (const [original, marks] of changed) this.#fill(marks.copy ?? {}, original as Data, marks);
    return this.#copyOf(value);
  }

  #copyOf(value: unknown): unknown {
    return isObject(value) ? (this.#marked.get(value)?.copy ?? value) : value;
  }

  #fill(copy: Data, original: Data, { kept, keys, demands: all }: Marks): void {
    if (Array.isArray(original) && Array.isArray(copy)) {
      const needed = [...all].map(({ count, limit }) => (count ? Infinity : limit));
      const { length } = copy;
      copy.length = Math.min(original.length, Math.max(...needed));
      copy.fill(null, length);
      for (const [key, demands] of kept) this.#carry(copy, original, String(key), demands);
      return;
    }
    // In the original's order, which loops and `json` show. A copy that grows is filled anew.
    for (const key of Object.getOwnPropertyNames(copy)) Reflect.deleteProperty(copy, key);
    for (const key of Object.getOwnPropertyNames(original)) {
      const demands = kept.get(key);
      if (demands) this.#carry(copy, original, key, demands);
      else if (keys && Object.prototype.propertyIsEnumerable.call(original, key)) {
        setOwn<unknown>(copy, key, null);
      }
    }
  }

  #carry(copy: Data, original: Data, key: string, demands: readonly Demand[]): void {
    const found = Object.getOwnPropertyDescriptor(original, key);
    // A hole in a list.
    if (!found) return void Reflect.deleteProperty(copy, key);
    const { enumerable, get } = found;
    // A method may read fields that the copy lacks, so it runs on the original.
    const project = (value: unknown): unknown =>
      typeof value === 'function'
        ? (...args: unknown[]): unknown => this.of(Reflect.apply(value, original, args), demands)
        : this.#copyOf(value);
    if (get) {
      const read = (): unknown => {
        const value: unknown = get.call(original);
        return typeof value === 'function' ? project(value) : this.of(value, demands);
      };
      const set = (value: unknown): void =>
        void Object.defineProperty(copy, key, { value, writable: true });
      Object.defineProperty(copy, key, { enumerable, configurable: true, get: read, set });
    } else if (enumerable) setOwn(copy, key, project(found.value));
    else
      Object.defineProperty(copy, key, {
        configurable: true,
        writable: true,
        value: project(found.value),
      });
  }
}

function emptyLike(original: object): object {
  if (Array.isArray(original)) return [];
  return Object.getPrototypeOf(original) === null ? (Object.create(null) as object) : {};
}

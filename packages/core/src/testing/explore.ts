import { tagOf } from '../boundary/instances.js';
import { isObject, type Data } from '../objects.js';
import { extendPath, formatPath } from '../selection/formatPath.js';
import { EACH_ITEM, type SimpleStep } from '../selection/Selection.js';

/** A path through the data that takes every item of its lists. */
export interface Trail {
  readonly steps: readonly SimpleStep[];
  /** All that stand at its end. */
  readonly values: readonly unknown[];
  /** How a template names the value, inside the loops of `wrap`. */
  readonly name: string;
  readonly loops: number;
  wrap(body: string): string;
}

/** One object, and two paths to it. */
export interface Meeting {
  readonly object: Data;
  readonly paths: readonly [string, string];
}

// These keep a check of much data, or of data with many cycles, to seconds.
export const MAX_VALUES = 20_000;
const MAX_TRAILS = 600;
const MAX_MEETINGS = 40;
/** A longer path would try a source's depth more than its identity. */
const MAX_STEPS = 6;

/** An object with keys to read. A date or a buffer is read as one value. */
export function hasKeys(value: unknown): value is Data {
  return isObject(value) && tagOf(value) === 'Object';
}

/** Links that are not enumerable are among them. */
export function keysIn(values: readonly unknown[]): string[] {
  return [...new Set(values.filter(hasKeys).flatMap((one) => Object.getOwnPropertyNames(one)))];
}

export function itemsIn(values: readonly unknown[]): unknown[] {
  return values.filter(Array.isArray).flat();
}

export function valuesAt(values: readonly unknown[], key: string): unknown[] {
  return values.filter(hasKeys).map((object) => object[key]);
}

/** The keys that hold a text or a number somewhere. */
export function scalarKeysIn(values: readonly unknown[]): string[] {
  const isScalar = (value: unknown): boolean => value != null && !isObject(value);
  return keysIn(values).filter((key) => valuesAt(values, key).some(isScalar));
}

/** It leaves out lists that a loop would multiply beyond `MAX_VALUES` items. */
export function keysToRead({ values, loops }: Trail): string[] {
  const itemsAt = (key: string): number =>
    valuesAt(values, key).reduce<number>(
      (sum, one) => sum + (Array.isArray(one) ? one.length : 0),
      0,
    );
  return keysIn(values).filter((key) => !loops || itemsAt(key) <= MAX_VALUES);
}

/** The shortest first. Each sort of object is entered where it stands alone, and where there are several. */
export function trailsThrough(data: object): Trail[] {
  const trails: Trail[] = [{ steps: [], values: [data], name: '', loops: 0, wrap: (body) => body }];
  const entered = new Set<string>();
  for (const trail of trails) {
    const { steps, values, name, loops, wrap } = trail;
    if (trails.length > MAX_TRAILS) break;
    const items = itemsIn(values);
    // A list can hold itself.
    if (items.length && loops < 8) {
      const item = `item${loops || ''}`;
      trails.push({
        steps: [...steps, EACH_ITEM],
        values: items,
        name: item,
        loops: loops + 1,
        wrap: (body) => wrap(`{% for ${item} in ${name} %}${body};{% endfor %}`),
      });
    }
    const keys = keysIn(values);
    const sort = JSON.stringify([keys, new Set(values.filter(hasKeys)).size > 1]);
    if (entered.has(sort)) continue;
    entered.add(sort);
    for (const key of keysToRead(trail)) {
      const below = { steps: [...steps, key], values: valuesAt(values, key) };
      trails.push({ ...trail, ...below, name: extendPath(name, key) });
    }
  }
  return trails.slice(1);
}

/** One for each two paths that differ in more than their indexes. */
export function meetingsIn(data: object): Meeting[] {
  const firstPaths = new Map<object, SimpleStep[]>([[data, []]]);
  const meetings = new Map<string, Meeting>();
  for (const [holder, above] of firstPaths) {
    const isEnough = firstPaths.size > MAX_VALUES || meetings.size >= MAX_MEETINGS;
    if (isEnough || above.length >= MAX_STEPS) break;
    const entries: [string | number, unknown][] = Array.isArray(holder)
      ? [...holder.entries()]
      : keysIn([holder]).map((key) => [key, (holder as Data)[key]]);
    for (const [step, value] of entries) {
      if (!hasKeys(value) && !Array.isArray(value)) continue;
      const [first, path] = [firstPaths.get(value), [...above, step]];
      if (!first) firstPaths.set(value, path);
      if (!first?.length || !hasKeys(value)) continue;
      const paths = [formatPath(first), formatPath(path)] as const;
      const sort = paths.join().replace(/\[\d+\]/g, '[]');
      if (!meetings.has(sort)) meetings.set(sort, { object: value, paths });
    }
  }
  return [...meetings.values()];
}

import { isObject, setOwn, type Data } from '../objects.js';
import { Demand } from './Demand.js';
import { markNeeded, type Marks } from './markNeeded.js';
import type { Selection } from './Selection.js';
import { bindMethod, shallowCopy } from './shallowCopy.js';

/**
 * The part of `data` that the selection needs. List items and keys that only have to be counted
 * become `null`. Values needed whole, and class instances, are shared with `data` and not copied.
 */
export function project(data: object, selection: Selection): Data {
  const marked = markNeeded(data, Demand.of(selection));
  if (marked.get(data)?.intact) return shallowCopy(data);

  const copies = new Map<object, Data>();
  for (const [original, { intact }] of marked) {
    if (!intact) copies.set(original, emptyLike(original));
  }
  for (const [original, marks] of marked) {
    const copy = copies.get(original);
    if (copy) fill(copy, original as Data, marks, copies);
  }
  return copies.get(data) ?? {};
}

function emptyLike(original: object): Data {
  if (Array.isArray(original)) return new Array(original.length).fill(null) as unknown as Data;
  return Object.getPrototypeOf(original) === null ? (Object.create(null) as Data) : {};
}

function fill(copy: Data, original: Data, marks: Marks, copies: ReadonlyMap<object, Data>): void {
  const keptValue = (key: string | number): unknown => {
    const value = original[key];
    return isObject(value) ? (copies.get(value) ?? value) : bindMethod(value, original);
  };
  if (Array.isArray(original)) {
    for (const key of marks.kept) setOwn(copy, String(key), keptValue(key));
    return;
  }
  // In the original's order, which loops and `json` show.
  for (const key of Object.keys(original)) {
    if (marks.kept.has(key)) setOwn(copy, key, keptValue(key));
    else if (marks.keys) setOwn<unknown>(copy, key, null);
  }
  for (const key of marks.kept) {
    if (!Object.hasOwn(copy, key) && Object.hasOwn(original, key)) {
      Object.defineProperty(copy, key, { value: keptValue(key), writable: true });
    }
  }
}

import { getOrCreate, isObject, storedValue, storedValues, type Data } from '../objects.js';
import type { Demand } from './Demand.js';

/** What is kept of one object or list, over all the paths that reach it. */
export interface Marks {
  /** The value itself is kept, not a copy. */
  intact: boolean;
  /** Keys that are not kept stay as placeholders. */
  keys: boolean;
  /** With what is needed of each. That is followed only later where the key has a getter. */
  kept: Map<string | number, Demand[]>;
  demands: Set<Demand>;
  copy: Data | undefined;
}

// LiquidJS and JavaScript call these without the template naming them.
const IMPLICIT_METHODS = ['toLiquid', 'toString', 'valueOf', 'then', 'next', 'equals', 'indexOf'];
const INTEGER = /^-?\d+$/;

/**
 * Adds to `marked` what `demands` need of `start`, and returns the values whose marks changed. It
 * runs no getter, and does not recurse, so that long chains and cycles are safe.
 */
export function markNeeded(
  start: object,
  demands: readonly Demand[],
  marked: Map<object, Marks>,
): Map<object, Marks> {
  const changed = new Map<object, Marks>();
  // No demand means that the value lies within one that is kept intact.
  const queue = demands.map((demand): [unknown, Demand | undefined] => [start, demand]);

  for (let next = queue.pop(); next; next = queue.pop()) {
    const [value, demand] = next;
    if (!isObject(value)) continue;
    const marks = getOrCreate(marked, value, newMarks);
    if (marks.intact || (demand && marks.demands.has(demand))) continue;

    // A copy that has been handed out can only grow.
    if (!marks.copy && (!demand || demand.whole || hasBehaviour(value))) {
      // What it holds stays intact too, so that two paths to one object still compare equal.
      marks.intact = true;
      for (const held of heldValues(value)) queue.push([held, undefined]);
      continue;
    }
    if (!demand) continue;
    changed.set(value, marks);
    marks.demands.add(demand);
    const keep = (key: string | number, below: Demand | undefined): void => {
      if (!below) return;
      getOrCreate(marks.kept, key, () => []).push(below);
      queue.push([storedValue(value, key), below]);
    };
    if (Array.isArray(value)) markList(value, demand, keep);
    else markObject(value, demand, marks, keep);
  }
  return changed;
}

type Keep = (key: string | number, below: Demand | undefined) => void;

function markList(list: unknown[], demand: Demand, keep: Keep): void {
  const rows = Math.min(list.length, demand.limit);
  for (let index = 0; index < rows; index++) keep(index, demand.item(index, list.length));
  for (const name of demand.names) {
    if (name !== 'length' && !INTEGER.test(name) && Object.hasOwn(list, name)) {
      keep(name, demand.field(name));
    }
  }
}

function markObject(object: Data, demand: Demand, marks: Marks, keep: Keep): void {
  if (demand.keys) marks.keys = true;
  if (demand.wildcard || demand.whole) {
    for (const name of Object.getOwnPropertyNames(object)) keep(name, demand.field(name));
  }
  for (const name of demand.names) {
    if (Object.hasOwn(object, name)) keep(name, demand.field(name));
    else if (name === 'size') marks.keys = true;

    // The `first` and `last` filters take an object with a length for a list.
    if (!INTEGER.test(name) || !Object.hasOwn(object, 'length')) continue;
    const length = storedValue(object, 'length');
    if (length !== undefined && typeof length !== 'number') continue;
    getOrCreate(marks.kept, 'length', () => []);
    if (Number(name) >= 0) continue;
    // Behind a getter, the length could be any.
    const last =
      length === undefined
        ? Object.keys(object).filter((key) => INTEGER.test(key))
        : [String(length + Number(name))];
    for (const key of last) keep(key, demand.field(name));
  }
}

function newMarks(): Marks {
  return { intact: false, keys: false, kept: new Map(), demands: new Set(), copy: undefined };
}

/** Dates, Drops and other instances have code that may read any of their state. */
function hasBehaviour(value: Data): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return !Array.isArray(prototype);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return true;
  if (prototype !== null && !Object.hasOwn(prototype as object, 'hasOwnProperty')) return true;
  return (
    Symbol.iterator in value ||
    Symbol.toPrimitive in value ||
    IMPLICIT_METHODS.some((name) => typeof storedValue(value, name) === 'function')
  );
}

function heldValues(value: Data): Iterable<unknown> {
  return value instanceof Set || value instanceof Map ? value.values() : storedValues(value);
}

import { getOrCreate, isObject, type Data } from '../objects.js';
import type { Demand } from './Demand.js';

/** What is kept of one object or list, over all the paths that reach it. */
export interface Marks {
  /** The value itself is kept, not a copy. */
  intact: boolean;
  /** Keys that are not kept stay as placeholders. */
  keys: boolean;
  kept: Set<string | number>;
  demands: Set<Demand>;
}

// LiquidJS and JavaScript call these without the template naming them.
const IMPLICIT_METHODS = ['toLiquid', 'toString', 'valueOf', 'then', 'next', 'equals', 'indexOf'];
const INTEGER = /^-?\d+$/;

/** Walks `root` without recursion, so that long chains and cycles are safe. */
export function markNeeded(root: object, rootDemand: Demand): Map<object, Marks> {
  const marked = new Map<object, Marks>();
  // No demand means that the value lies within one that is kept intact.
  const queue: [unknown, Demand | undefined][] = [[root, rootDemand]];

  for (let next = queue.pop(); next; next = queue.pop()) {
    const [value, demand] = next;
    if (!isObject(value)) continue;
    const marks = getOrCreate(marked, value, newMarks);
    if (marks.intact || (demand && marks.demands.has(demand))) continue;

    if (!demand || demand.whole || hasBehaviour(value)) {
      // What it holds stays intact too, so that two paths to one object still compare equal.
      marks.intact = true;
      for (const held of heldValues(value)) queue.push([held, undefined]);
      continue;
    }
    marks.demands.add(demand);
    const keep = (key: string | number, below: Demand | undefined): void => {
      if (!below) return;
      marks.kept.add(key);
      queue.push([value[key], below]);
    };
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        keep(index, demand.item(index, value.length));
      }
      for (const name of demand.names) {
        if (name !== 'length' && !INTEGER.test(name) && Object.hasOwn(value, name)) {
          keep(name, demand.field(name));
        }
      }
    } else markObject(value, demand, marks, keep);
  }
  return marked;
}

function markObject(
  object: Data,
  demand: Demand,
  marks: Marks,
  keep: (key: string, below: Demand | undefined) => void,
): void {
  if (demand.keys) marks.keys = true;
  if (demand.wildcard) {
    for (const name of Object.getOwnPropertyNames(object)) keep(name, demand.field(name));
  }
  for (const name of demand.names) {
    if (Object.hasOwn(object, name)) keep(name, demand.field(name));
    else if (name === 'size') marks.keys = true;

    // The `first` and `last` filters take an object with a length for a list.
    if (INTEGER.test(name) && typeof object['length'] === 'number') {
      marks.kept.add('length');
      if (Number(name) < 0) keep(String(object['length'] + Number(name)), demand.field(name));
    }
  }
}

function newMarks(): Marks {
  return { intact: false, keys: false, kept: new Set(), demands: new Set() };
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
    IMPLICIT_METHODS.some((name) => Object.hasOwn(value, name) && typeof value[name] === 'function')
  );
}

function heldValues(value: Data): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value.values();
  if (ArrayBuffer.isView(value)) return [];
  // Descriptors, so that no getter runs.
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((held): unknown => held.value);
}

import type { Cost } from '../language/FilterRow.js';
import { printValue, unwrapDrop } from '../liquidjs/values.js';
import { LONG, type Marks } from './Memory.js';
import {
  CHARACTER_BYTES,
  GROUP_BYTES,
  isShared,
  ITEM_BYTES,
  MARK_BYTES,
  TEXT_BYTES,
} from './Scales.js';

/** The bytes that a filter takes while it runs, beyond those of a plain list or text. */
export type Estimate = (input: unknown, argument: unknown, marks: Marks | undefined) => number;

/** In a set or a map, which is copied as it grows. */
const ENTRY_BYTES = 56;
/** A sort pairs each item with its key. */
const PAIR_BYTES = 112;
/** Following marks through a filter makes a record of each item. */
const FOLLOWING_BYTES = 56;

function forEachItem(bytes: number): Estimate {
  return (input, argument, marks) =>
    (countOf(input) + countOf(argument)) * (marks ? bytes + FOLLOWING_BYTES : bytes);
}

function countOf(list: unknown): number {
  return Array.isArray(list) ? list.length : 0;
}

const split: Estimate = (input, argument, marks) => {
  if (typeof input !== 'string' || input.length < LONG) return 0;
  const separator = printValue(unwrapDrop(argument));
  const textBytes = !separator && isShared(input) ? 0 : ITEM_BYTES + TEXT_BYTES;
  const markBytes = marks && !marks.isEmpty ? 3 * MARK_BYTES : 0;
  return countParts(input, separator) * (textBytes + markBytes);
};

function countParts(text: string, separator: string): number {
  if (!separator) return text.length;
  let count = 1;
  for (let at = text.indexOf(separator); at >= 0; count++)
    at = text.indexOf(separator, at + separator.length);
  return count;
}

/** LiquidJS reports nothing of these, and each may make a text three times as long. */
const recode: Estimate = (input) =>
  typeof input === 'string' ? input.length * 3 * CHARACTER_BYTES : 0;

export const COSTS: Readonly<Record<Cost, Estimate>> = {
  split,
  sort: forEachItem(PAIR_BYTES),
  set: forEachItem(ENTRY_BYTES),
  groups: forEachItem(GROUP_BYTES + ENTRY_BYTES),
  copy: forEachItem(0),
  recode,
};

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
export type Cost = (input: unknown, argument: unknown, marks: Marks | undefined) => number;

/** In a set or a map, which is copied as it grows. */
const ENTRY_BYTES = 56;
/** A sort pairs each item with its key. */
const PAIR_BYTES = 112;
/** Following marks through a filter makes a record of each item. */
const FOLLOWING_BYTES = 56;

function forEachItem(bytes: number): Cost {
  return (input, argument, marks) =>
    (countOf(input) + countOf(argument)) * (marks ? bytes + FOLLOWING_BYTES : bytes);
}

function countOf(list: unknown): number {
  return Array.isArray(list) ? list.length : 0;
}

const split: Cost = (input, argument, marks) => {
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
const recode: Cost = (input) =>
  typeof input === 'string' ? input.length * 3 * CHARACTER_BYTES : 0;

const COSTS: [Cost, string][] = [
  [split, 'split'],
  [forEachItem(PAIR_BYTES), 'sort sort_natural'],
  [forEachItem(ENTRY_BYTES), 'uniq'],
  [forEachItem(GROUP_BYTES + ENTRY_BYTES), 'group_by group_by_exp'],
  [forEachItem(0), 'concat push unshift pop shift reverse compact map sample'],
  [forEachItem(0), 'where where_exp reject reject_exp'],
  [recode, 'url_encode url_decode cgi_escape uri_escape slugify'],
];

export const FILTER_COSTS: ReadonlyMap<string, Cost> = new Map(
  COSTS.flatMap(([cost, names]) => names.split(' ').map((name) => [name, cost] as const)),
);

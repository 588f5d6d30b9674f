import { isRecord, type Data } from '@liquid-pipette/core/internal';
import type { Names } from '../paging/Pager.js';
import { fieldOf, valuesAt } from '../paging/replyValues.js';
import type { Extra, PagingPlan } from '../plan/Plan.js';
import type { Spot } from './Spot.js';

/** The items of a page in a reply. There is none if `@skip` has left its lists out. */
export function itemsIn(reply: unknown, lists: readonly string[]): unknown[] | undefined {
  if (Array.isArray(reply)) return reply;
  const found = lists.map((key) => fieldOf(reply, key)).filter((list) => list !== undefined);
  if (!found.length) return undefined;
  return found
    .filter(Array.isArray)
    .reduce((most, list) => (list.length > most.length ? list : most), []);
}

export function extraIn(reply: unknown, { found }: PagingPlan, extra: Extra): unknown {
  return found[extra]?.map((path) => path.reduce(fieldOf, reply)).find((value) => value != null);
}

/** One value for each item, if those were asked for. */
export function extraOfEach(
  reply: unknown,
  { found }: PagingPlan,
  extra: Extra,
): unknown[] | undefined {
  const path = found[extra]?.find(
    ([key = '']) => Array.isArray(reply) || Array.isArray(fieldOf(reply, key)),
  );
  return path && valuesAt(reply, path);
}

/** What the page itself says: by its flag, or else by having a token. */
export function saysMore(reply: unknown, paging: PagingPlan): boolean | undefined {
  const hasNext = extraIn(reply, paging, 'hasNext');
  if (typeof hasNext === 'boolean') return hasNext;
  return paging.found.nextToken && (extraIn(reply, paging, 'nextToken') ?? '') !== '';
}

/** The template sees all pages as one. A page may reach past the operation's `bound`. */
export function appendItems(into: unknown, later: unknown, bound: number): void {
  if (!Array.isArray(into) || !Array.isArray(later)) return;
  for (const item of later) if (into.length < bound) into.push(item);
}

export function appendPage(
  into: Data,
  page: Spot,
  { lists, ends }: PagingPlan,
  bound: number,
): void {
  for (const { key, alias } of page.plan.fieldsOf(page.typeName)) {
    if (!lists.includes(alias) || !Array.isArray(page.data[key])) continue;
    appendItems((into[key] ??= []), page.data[key], bound);
  }
  for (const path of ends) copyAt(path, page.data, into);
}

function copyAt([key = '', ...rest]: Names, from: unknown, to: unknown): void {
  if (!isRecord(from) || !isRecord(to) || !Object.hasOwn(from, key)) return;
  if (rest.length) copyAt(rest, from[key], to[key]);
  else to[key] = from[key];
}

/** Equal for two pages that have the same items. */
export function fingerprintOf(reply: unknown, paging: PagingPlan): string {
  return JSON.stringify(extraOfEach(reply, paging, 'itemKeys') ?? itemsIn(reply, paging.lists));
}

import { Kind } from 'graphql';
import { itemsIn, pageInfoIn } from './pages.js';
import { fieldOf } from './replyValues.js';
import type { Unfinished } from './Spot.js';

const GROWTH = 4;

/**
 * Inside a plain list, the next page would be asked of every item, with a cursor that fits only one.
 * A larger first page serves them all, unless the server has already given less than was asked.
 */
export function largerPage(unfinished: Unfinished): Unfinished | undefined {
  const { owner, field, next, needsCursor } = unfinished;
  const { paging } = field;
  if (!next || needsCursor || next.seen.size > 1 || paging?.first === undefined) return undefined;
  if (paging.lists.length > 0 && next.count < paging.first) return undefined;
  const bound = paging.bound?.kind === Kind.INT ? Number(paging.bound.value) : Infinity;
  const first = Math.min(paging.first * GROWTH, paging.wanted, bound);
  return {
    owner,
    field: { ...field, paging: { ...paging, first } },
    otherwise: { ...unfinished, needsCursor: true },
  };
}

/** Whether a larger page brought anything new. */
export function hasGrown({ field, otherwise }: Unfinished, reply: unknown): boolean {
  const pageInfo = pageInfoIn(reply, field);
  return (
    !!pageInfo &&
    (fieldOf(pageInfo, 'endCursor') !== otherwise?.next?.page.after ||
      itemsIn(reply, field) > (otherwise?.next?.count ?? 0))
  );
}

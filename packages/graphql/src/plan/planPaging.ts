import type { Demand } from '@liquid-pipette/core';
import { Kind } from 'graphql';
import type { Connection } from '../operation/connections.js';
import { givenArgument, type ReadableField } from '../operation/ReadableFields.js';
import { pagingExtras } from './pagingExtras.js';
import { allFields, type FieldPlan, type ObjectPlan, type Paging } from './Plan.js';

/** A connection, and what the template reads of it. */
export interface Paged {
  field: ReadableField;
  connection: Connection;
  below: ObjectPlan;
}

type PagedPlan = Pick<FieldPlan, 'paging' | 'below'>;

/** Where a field has no `first`, an operation bounds it with one of these. */
const OTHER_BOUNDS = ['limit', 'take', 'perPage', 'pageSize'];

/** How to page through a connection, and what more to ask of it for that. */
export function planPaging(paged: Paged, demand: Demand, pageSize: number): PagedPlan {
  const { field, connection, below } = paged;
  if (isOnePage(paged, pageSize)) return { below };

  const lists = listsOf(paged);
  const rows = Math.max(
    rowsForPageInfo(below),
    ...lists.map(({ key }) => rowsOf(demand.field(key))),
  );
  const paging = onePage(paged, Math.min(Math.max(rows, 1), pageSize));
  // A `first` beyond the page size is fetched in pages too, since many servers refuse a large one.
  if (paging.bound?.kind === Kind.INT && connection.canFollow && lists.length > 0)
    paging.first = Math.min(Math.max(rows, 1), pageSize);
  // A server may give a smaller page than was asked for, but not an empty one.
  if (rows <= 1) return { paging, below };

  const { extras, pageInfos, edges } = pagingExtras(connection, below);
  const last = givenArgument(field, 'last');
  return {
    paging: { ...paging, wanted: rows, last, pageInfos, edges },
    below: { ...below, extras },
  };
}

/** Asks only whether a connection has any item. */
export function probeOf(paged: Paged): PagedPlan {
  return { paging: onePage(paged, 1), below: paged.below };
}

export function listsOf({ connection, below }: Paged): FieldPlan[] {
  return allFields(below).filter(({ definition }) => connection.lists.includes(definition.name));
}

export function isOfLastPage(name: string): boolean {
  return name === 'hasNextPage' || name === 'endCursor';
}

function onePage(paged: Paged, size: number): Paging {
  const { field, connection } = paged;
  const bound = connection.hasSize ? givenArgument(field, 'first') : undefined;
  const isOurs = connection.hasSize && !bound && !givenArgument(field, 'last');
  const lists = listsOf(paged).map(({ alias }) => alias);
  const first = isOurs ? size : undefined;
  return { connection, first, wanted: 0, bound, lists, pageInfos: [], edges: [] };
}

/** The operation has chosen its page. What a variable says is known only when the reply is read. */
function isOnePage({ field, connection }: Paged, pageSize: number): boolean {
  if (givenArgument(field, 'last')?.kind === Kind.INT) return true;
  if (!connection.hasSize) return OTHER_BOUNDS.some((name) => givenArgument(field, name));
  const first = givenArgument(field, 'first');
  return first?.kind === Kind.INT && Number(first.value) <= pageSize;
}

function rowsOf(list: Demand | undefined): number {
  return list?.count ? Infinity : (list?.limit ?? 0);
}

/** The template sees the whole list as one page, whose end only the last page tells. */
function rowsForPageInfo(page: ObjectPlan): number {
  const readsTheEnd = allFields(page).some(
    ({ definition, below }) =>
      definition.name === 'pageInfo' &&
      below?.common.some((one) => isOfLastPage(one.definition.name)),
  );
  return readsTheEnd ? Infinity : 0;
}

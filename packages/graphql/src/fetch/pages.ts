import { formatPath } from '@liquid-pipette/core';
import { isRecord, type Data } from '@liquid-pipette/core/internal';
import { valueFromASTUntyped, type ValueNode } from 'graphql';
import type { Variables } from '../operation/variableValues.js';
import { fieldsFor, PlanFault, type FieldPlan } from '../plan/Plan.js';
import { isOfLastPage } from '../plan/planPaging.js';
import { fieldOf } from './replyValues.js';
import type { NextPage, Spot } from './Spot.js';

export interface PageSettings {
  pageSize: number;
  /** With their defaults. */
  variables: Variables;
}

/** The page to ask for after this reply, if the template needs one. */
export function nextPage(
  field: FieldPlan,
  reply: Data,
  { into, count: before, seen }: Omit<NextPage, 'page'>,
  { pageSize, variables }: PageSettings,
): NextPage | undefined {
  const { paging, path } = field;
  const pageInfo = pageInfoIn(reply, field);
  if (!paging?.wanted || fieldOf(pageInfo, 'hasNextPage') !== true) return undefined;
  if (numberIn(paging.last, variables) !== undefined) return undefined;
  const bound = numberIn(paging.bound, variables);
  // With no list in the reply there is nothing to count, and the operation's page is the page.
  if (bound !== undefined && !paging.lists.length) return undefined;
  const count = before + itemsIn(reply, field);
  const left = Math.min(paging.wanted, bound ?? Infinity) - count;
  if (left <= 0) return undefined;

  const { canFollow, hasSize } = paging.connection;
  const after = fieldOf(pageInfo, 'endCursor');
  if (!canFollow || after == null || seen.has(after)) {
    const why = canFollow
      ? 'the server gave no new cursor for it'
      : 'the field has no "after" and "endCursor" to ask for it';
    const message = `${formatPath(path)} has another page, but ${why}. If the first items are enough, give "first" in the operation, or a "limit" in the loop.`;
    throw new PlanFault('cut-list', message, path);
  }
  const first = hasSize ? Math.min(left, pageSize) : undefined;
  return { page: { first, after }, into, count, seen: seen.add(after) };
}

/** The template sees all pages as one. */
export function appendPage(into: Data, page: Spot, { paging }: FieldPlan): void {
  for (const { key, alias, definition, below } of fieldsFor(page.plan, page.typeName)) {
    const [earlier, later] = [into[key], page.data[key]];
    if (paging?.lists.includes(alias) && Array.isArray(later)) {
      if (Array.isArray(earlier)) later.forEach((item) => earlier.push(item));
      else into[key] = later;
    } else if (definition.name === 'pageInfo' && isRecord(earlier) && isRecord(later)) {
      const replaced = below?.common.filter((one) => isOfLastPage(one.definition.name)) ?? [];
      for (const one of replaced) earlier[one.key] = later[one.key];
    }
  }
}

export function pageInfoIn(reply: unknown, { paging }: FieldPlan): Data | undefined {
  return paging?.pageInfos.map((key) => fieldOf(reply, key)).find(isRecord);
}

/** The cursor of each item, if they were asked for. */
export function cursorsIn(reply: Data, { paging }: FieldPlan): unknown[] | undefined {
  const edges = paging?.edges.map((key) => fieldOf(reply, key)).find(Array.isArray);
  return edges?.map((edge) => fieldOf(edge, 'cursor'));
}

/** How many items a reply for a connection has. */
export function itemsIn(reply: unknown, { paging }: FieldPlan): number {
  const lists = paging?.lists.map((alias) => fieldOf(reply, alias)) ?? [];
  return Math.max(0, ...lists.map((list) => (Array.isArray(list) ? list.length : 0)));
}

function numberIn(argument: ValueNode | undefined, variables: Variables): number | undefined {
  const value = argument && valueFromASTUntyped(argument, variables);
  return typeof value === 'number' ? value : undefined;
}

import { formatPath } from '@liquid-pipette/core';
import { PlanFault } from '../plan/Plan.js';
import type { Unfinished } from './Spot.js';

export interface FetchLimits {
  /** Objects inside objects, which ends a recursion over data that goes round. Default: 64. */
  maxDepth?: number;
  /** For one render. Default: 1,000. */
  maxRequests?: number;
}

/** Data that branches as it goes round would fill the memory long before it is too deep. */
const MAX_OPEN_RECURSIONS = 20_000;

export function checkDepth(all: readonly Unfinished[], { maxDepth = 64 }: FetchLimits): void {
  const recursions = all.filter(({ list }) => !list);
  const endless = recursions.find(
    ({ owner }) => owner.depth >= maxDepth || recursions.length > MAX_OPEN_RECURSIONS,
  );
  if (!endless) return;
  const message = `The data still goes on at "${endless.field.key}", ${endless.owner.depth} levels deep. It may refer back to itself. If not, raise "maxDepth".`;
  throw new PlanFault('limit', message, endless.field.path);
}

/** @param path Of what the next request is for. */
export function checkRequests(
  sent: number,
  path: readonly string[],
  { maxRequests = 1000 }: FetchLimits,
): void {
  if (sent < maxRequests) return;
  const message = `${formatPath(path)} is not complete after ${maxRequests} requests. Give its size in the operation or a "limit" in the loop, or raise "pageSize" or "maxRequests".`;
  throw new PlanFault('limit', message, path);
}

/** The selection limits each list, but lists inside lists would multiply. */
export function checkRows(rows: number, path: readonly string[], maxRows = Infinity): void {
  if (rows <= maxRows) return;
  const message = `${formatPath(path)} is not complete after ${maxRows} rows. Give the loops a "limit", or raise "rows" under "limits".`;
  throw new PlanFault('limit', message, path);
}

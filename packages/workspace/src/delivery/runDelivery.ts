import type { PipetteError } from '@liquid-pipette/core';
import type { DeliverOptions } from './deliver.js';
import { deliverTitle, type Destinations } from './deliverTitle.js';
import { allOf } from './fetchData.js';
import { fetchTitle, type FetchedTitle } from './fetchTitle.js';
import type { Feed } from './Supply.js';

/** A service that is down for a moment should not end a long run. */
const OUTAGES_TOLERATED = 3;

/** Titles are delivered in order, so the result does not depend on which reply came first. */
export async function runDelivery(
  to: Destinations,
  { signal, onProgress }: Pick<DeliverOptions, 'signal' | 'onProgress'>,
): Promise<void> {
  const { outlet, packages, combined } = to;
  const { feed } = outlet.plan;
  const { items, groupSize, groupsAhead } = feed;
  const ahead: (FetchedTitle[] | Promise<FetchedTitle[]>)[] = [];
  let next = 0;
  let outages = 0;
  let done = 0;
  onProgress?.(done, items.length);
  while (next < items.length || ahead.length) {
    for (; ahead.length < groupsAhead && next < items.length; next += groupSize)
      ahead.push(allOf(items.slice(next, next + groupSize).map((one) => fetchTitle(outlet, one))));
    const group = (await ahead.shift()) ?? [];
    if (signal?.aborted) return;
    const fatal = failureOfSource(group, feed);
    outages = fatal ? outages + 1 : 0;
    const mayPass = fatal && feed.judge(fatal) === 'outage' && done > 0;
    if (fatal && (!mayPass || outages >= OUTAGES_TOLERATED)) throw fatal;

    for (const title of group) deliverTitle(to, title);
    if (combined?.refusal) throw combined.refusal;
    await packages.endGroup();
    // Lets signals and replies in, when all the work is synchronous. A page has no `setImmediate`.
    await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
    if (signal?.aborted) return;
    onProgress?.((done += group.length), items.length);
  }
  await packages.drain();
}

function failureOfSource(group: readonly FetchedTitle[], feed: Feed): PipetteError | undefined {
  const isOfSource = ({ error }: FetchedTitle): boolean => {
    const verdict = error && feed.judge(error);
    return verdict === 'outage' || verdict === 'unusable';
  };
  if (group.every(isOfSource)) return group[0]?.error;
  // A title that was left out or kept did not ask for a template's data.
  const asked = group.filter(
    ({ files }) => !files?.every(({ keptName }) => keptName !== undefined),
  );
  const isUnusable = asked.every(({ error }) => error && feed.judge(error) === 'unusable');
  return isUnusable ? asked[0]?.error : undefined;
}

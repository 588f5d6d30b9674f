import { mergeSelections, type PipetteError } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Batch, Feed } from './Batch.js';
import { fetchGroup, replay, type Fetched } from './fetchGroup.js';

/** A service that is down for a moment should not end a long batch. */
const OUTAGES_TOLERATED = 3;

/** Items are delivered in order, so the result does not depend on which reply came first. */
export async function runBatch(batch: Batch): Promise<void> {
  const { feed, destination, reporter } = batch;
  const { items, groupSize, groupsAhead } = feed;
  const selection = mergeSelections(batch.template.selection, batch.name.selection);
  const ahead: (Fetched[] | Promise<Fetched[]>)[] = [];
  let next = 0;
  let outages = 0;
  let groupsDone = 0;
  while (next < items.length || ahead.length) {
    for (; ahead.length < groupsAhead && next < items.length; next += groupSize) {
      ahead.push(fetchGroup(batch, items.slice(next, next + groupSize), selection));
    }
    const group = (await ahead.shift()) ?? [];
    const fatal = failureOfSource(group, feed);
    outages = fatal ? outages + 1 : 0;
    const mayPass = fatal && feed.judge(fatal) === 'outage' && groupsDone > 0;
    if (fatal && (!mayPass || outages >= OUTAGES_TOLERATED)) throw fatal;

    groupsDone++;
    for (const fetched of group) {
      try {
        deliver(batch, fetched);
      } catch (error) {
        reporter.fail(fetched.label, asPipetteError(error));
      }
    }
    await destination.endGroup();
    // Lets signals and replies in, when all the work is synchronous.
    await nextTurn();
  }
  await destination.finish();
}

function failureOfSource(group: readonly Fetched[], feed: Feed): PipetteError | undefined {
  const isOfSource = ({ error }: Fetched): boolean => {
    const verdict = error && feed.judge(error);
    return verdict === 'outage' || verdict === 'unusable';
  };
  if (group.every(isOfSource)) return group[0]?.error;
  // An item that was left out or kept did not ask for the template's data.
  const asked = group.filter(
    ({ verdict, kept }) => verdict?.isWanted !== false && kept === undefined,
  );
  const isUnusable = asked.every(({ error }) => error && feed.judge(error) === 'unusable');
  return isUnusable ? asked[0]?.error : undefined;
}

function deliver(batch: Batch, fetched: Fetched): void {
  const { destination, reporter } = batch;
  const { label, data = {}, verdict, kept, error } = fetched;
  if (error) throw error;
  if (verdict) reporter.warn(label, verdict.warnings);
  if (verdict && !verdict.isWanted) {
    reporter.tally.excluded++;
  } else if (kept !== undefined) {
    destination.claim(label, kept);
    reporter.tally.skipped++;
  } else {
    const name = batch.name.renderSync({ data });
    destination.claim(label, name.output);
    const rendered = batch.template.renderSync(replay(fetched));
    destination.add(label, name.output, rendered);
    reporter.warn(label, name.warnings);
    reporter.warn(label, rendered.warnings);
  }
}

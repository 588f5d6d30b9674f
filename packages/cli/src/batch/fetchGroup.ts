import type { DataSource, Diagnostic, PipetteError } from '@liquid-pipette/core';
import type { CompiledTemplate, RenderInput, Selection } from '@liquid-pipette/core';
import { asPipetteError, attempt } from '@liquid-pipette/core/internal';
import type { Batch, Item } from './Batch.js';

type SourceWarning = Omit<Diagnostic, 'severity'>;
/** What to fetch, and the analysis that says which line needs it. */
type Wanted = Pick<CompiledTemplate, 'selection' | 'analysis'>;

export interface Fetched {
  label: string;
  /** The source's warnings. */
  warnings: SourceWarning[];
  data?: object;
  error?: PipetteError;
  /** What the condition said, if there is one. */
  verdict?: { isWanted: boolean; warnings: Diagnostic[] };
  /** The file of an earlier run, which stays. */
  kept?: string;
}

/** A catalog answers at once, and then no item needs a promise. */
export function fetchGroup(
  batch: Batch,
  items: readonly Item[],
  selection: Selection,
): Fetched[] | Promise<Fetched[]> {
  const wanted = { selection, analysis: batch.template.analysis };
  if (batch.condition || batch.destination.canKeep)
    return Promise.all(items.map((item) => fetchInSteps(batch, item, wanted)));
  const group = items.map((item) => fetchItem(item, wanted));
  return group.some((one) => one instanceof Promise) ? Promise.all(group) : (group as Fetched[]);
}

function fetchItem(item: Item, { selection, analysis }: Wanted): Fetched | Promise<Fetched> {
  const { label } = item;
  const warnings: SourceWarning[] = [];
  const fetched = (data: object): Fetched => ({ label, warnings, data });
  const failed = (error: unknown): Fetched => ({ label, warnings, error: asPipetteError(error) });
  try {
    const data = item.source().fetch(selection, { warn: (one) => warnings.push(one), analysis });
    return data instanceof Promise ? data.then(fetched, failed) : fetched(data);
  } catch (error) {
    return failed(error);
  }
}

/** The template's data is fetched only for an item that is wanted, and has no file yet. */
async function fetchInSteps(batch: Batch, item: Item, wanted: Wanted): Promise<Fetched> {
  const { condition, name, destination } = batch;
  const { label } = item;
  let verdict: Fetched['verdict'];
  try {
    if (condition) {
      const { output, warnings } = condition.renderSync(replay(await fetchItem(item, condition)));
      verdict = { isWanted: output !== '', warnings };
      if (!verdict.isWanted) return { label, warnings: [], verdict };
    }
    if (destination.canKeep) {
      const input = replay(await fetchItem(item, name));
      // An item with no name goes on as in a first run, where its source may give the cause.
      const kept = attempt(() => name.renderSync(input).output);
      if (kept !== undefined && destination.canKeep(label, kept))
        return { label, warnings: [], verdict, kept };
    }
  } catch (error) {
    return { label, warnings: [], error: asPipetteError(error) };
  }
  return { ...(await fetchItem(item, wanted)), verdict };
}

/** A source that gives what a fetch gave, so that the config's severities apply to its warnings. */
export function replay({ data = {}, warnings, error }: Fetched): RenderInput {
  if (error) throw error;
  const fetch: DataSource['fetch'] = (_selection, context) => {
    warnings.forEach((warning) => context.warn(warning));
    return data;
  };
  return { source: { fetch } };
}

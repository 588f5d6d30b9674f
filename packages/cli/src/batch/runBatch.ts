import { mergeSelections, type CompiledTemplate, type DataSource } from '@liquid-pipette/core';
import type {
  Diagnostic,
  PipetteError,
  Rendered,
  RenderInput,
  Selection,
} from '@liquid-pipette/core';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { encodeOutput } from '../files/encodeOutput.js';
import { asPipetteError } from '../terminal/failure.js';
import type { OutputFolder } from './OutputFolder.js';
import type { Tally } from './Tally.js';

export interface Batch {
  titles: readonly string[];
  template: CompiledTemplate;
  name: CompiledTemplate;
  sourceFor(title: string): DataSource;
  folder: OutputFolder;
  tally: Tally;
  resume: boolean;
  /** How many titles are fetched together, and how many such groups ahead of the writing. */
  groupSize: number;
  groupsAhead: number;
  validate?(rendered: Rendered): Promise<void>;
}

interface Fetched {
  title: string;
  warnings: Diagnostic[];
  input?: RenderInput;
  /** The file that an earlier run has written. */
  existing?: string;
  error?: PipetteError;
}

/** Every other title would fail in the same way. */
const FATAL = /^connect-(?:credentials|url|settings|query|unavailable)$|^schema-map$/;
/** A service that is down for a moment should not end a long batch. */
const OUTAGES_TOLERATED = 3;

/** Titles are written in order, so the result does not depend on which reply came first. */
export async function runBatch(batch: Batch): Promise<void> {
  const { titles, groupSize, groupsAhead, tally } = batch;
  const selection = mergeSelections(batch.template.selection, batch.name.selection);
  const ahead: Promise<Fetched[]>[] = [];
  let next = 0;
  let outages = 0;
  while (next < titles.length || ahead.length) {
    for (; ahead.length < groupsAhead && next < titles.length; next += groupSize) {
      ahead.push(
        Promise.all(
          titles.slice(next, next + groupSize).map((title) => fetchTitle(batch, title, selection)),
        ),
      );
    }
    const group = (await ahead.shift()) ?? [];
    const fatal = group.every(({ error }) => FATAL.test(error?.diagnostics[0]?.rule ?? ''))
      ? group[0]?.error
      : undefined;
    outages = fatal ? outages + 1 : 0;
    if (
      fatal &&
      (fatal.diagnostics[0]?.rule !== 'connect-unavailable' ||
        outages >= OUTAGES_TOLERATED ||
        !tally.done)
    )
      throw fatal;

    for (const fetched of group)
      await finishTitle(batch, fetched).catch((error: unknown) =>
        tally.fail(fetched.title, asPipetteError(error)),
      );
    tally.update();
    // Lets signals and replies in, when all the work is synchronous.
    await nextTurn();
  }
}

async function fetchTitle(batch: Batch, title: string, selection: Selection): Promise<Fetched> {
  const warnings: Diagnostic[] = [];
  const source = batch.sourceFor(title);
  const fetch = async (wanted: Selection, heard: Diagnostic[]): Promise<RenderInput> => {
    const warn = (diagnostic: Omit<Diagnostic, 'severity'>): void =>
      void heard.push({ ...diagnostic, severity: 'warning' });
    const data = await source.fetch(wanted, { warn, analysis: batch.template.analysis });
    return { source: { fetch: () => data } };
  };
  try {
    if (batch.resume) {
      const { output } = batch.name.renderSync(await fetch(batch.name.selection, []));
      if (batch.folder.has(output)) return { title, warnings, existing: output };
    }
    return { title, warnings, input: await fetch(selection, warnings) };
  } catch (error) {
    return { title, warnings, error: asPipetteError(error) };
  }
}

async function finishTitle(
  batch: Batch,
  { title, warnings, input, existing, error }: Fetched,
): Promise<void> {
  const { folder, tally } = batch;
  if (error) throw error;
  if (!input) {
    folder.claim(existing ?? '', title);
    tally.skipped++;
    return;
  }
  const name = batch.name.renderSync(input);
  folder.claim(name.output, title);
  // Through the template, so that the config's severities apply to the source's warnings too.
  const rendered = batch.template.renderSync(withWarnings(input, warnings));
  if (batch.validate) await batch.validate(rendered);
  folder.write(name.output, encodeOutput(rendered.output));
  tally.written++;
  tally.warn(title, [...name.warnings, ...rendered.warnings]);
}

function withWarnings(input: RenderInput, warnings: readonly Diagnostic[]): RenderInput {
  if (!warnings.length || !('source' in input)) return input;
  const fetch: DataSource['fetch'] = (selection, context) => {
    for (const warning of warnings) context.warn(warning);
    return input.source.fetch(selection, context);
  };
  return { source: { fetch } };
}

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

type SourceWarning = Omit<Diagnostic, 'severity'>;

interface Fetched {
  title: string;
  warnings: SourceWarning[];
  data?: object;
  /** The file that an earlier run has written. */
  existing?: string;
  error?: PipetteError;
}

interface RenderedFile {
  title: string;
  name: string;
  content: Buffer | string;
  rendered: Rendered;
  warnings: Diagnostic[];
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
  let groupsDone = 0;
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
    const mayPass = fatal?.diagnostics[0]?.rule === 'connect-unavailable' && groupsDone > 0;
    if (fatal && (!mayPass || outages >= OUTAGES_TOLERATED)) throw fatal;

    groupsDone++;
    const files: RenderedFile[] = [];
    for (const fetched of group) {
      try {
        const file = renderTitle(batch, fetched);
        if (file && batch.validate) await batch.validate(file.rendered);
        if (file) files.push(file);
      } catch (error) {
        tally.fail(fetched.title, asPipetteError(error));
      }
    }
    // The next group is rendered while this one is written.
    await tally.writing;
    if (!tally.interrupted) tally.writing = writeFiles(batch, files);
    // Lets signals and replies in, when all the work is synchronous.
    await nextTurn();
  }
}

async function writeFiles({ folder, tally }: Batch, files: readonly RenderedFile[]): Promise<void> {
  const failures = await folder.write(files);
  for (const [at, { title, warnings }] of files.entries()) {
    const failure = failures[at];
    if (failure) tally.fail(title, failure);
    else tally.written++;
    tally.warn(title, warnings);
  }
  tally.update();
}

async function fetchTitle(batch: Batch, title: string, selection: Selection): Promise<Fetched> {
  const warnings: SourceWarning[] = [];
  const source = batch.sourceFor(title);
  const fetch = async (wanted: Selection, heard: SourceWarning[]): Promise<object> =>
    source.fetch(wanted, { warn: (one) => heard.push(one), analysis: batch.template.analysis });
  try {
    if (batch.resume) {
      const { output } = batch.name.renderSync(replay(await fetch(batch.name.selection, [])));
      if (batch.folder.has(output)) return { title, warnings, existing: output };
    }
    return { title, warnings, data: await fetch(selection, warnings) };
  } catch (error) {
    return { title, warnings, error: asPipetteError(error) };
  }
}

function renderTitle(batch: Batch, fetched: Fetched): RenderedFile | undefined {
  const { title, warnings, data, existing, error } = fetched;
  if (error) throw error;
  if (!data) {
    batch.folder.claim(existing ?? '', title);
    batch.tally.skipped++;
    return undefined;
  }
  const name = batch.name.renderSync(replay(data));
  batch.folder.claim(name.output, title);
  // Through the template, so that the config's severities apply to the source's warnings too.
  const rendered = batch.template.renderSync(replay(data, warnings));
  const content = encodeOutput(rendered.output);
  return {
    title,
    name: name.output,
    content,
    rendered,
    warnings: [...name.warnings, ...rendered.warnings],
  };
}

/** A source that gives what an earlier fetch gave. */
function replay(data: object, warnings: readonly SourceWarning[] = []): RenderInput {
  const fetch: DataSource['fetch'] = (_selection, context) => {
    for (const warning of warnings) context.warn(warning);
    return data;
  };
  return { source: { fetch } };
}

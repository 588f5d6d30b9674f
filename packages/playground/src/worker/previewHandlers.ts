import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import { decode } from '@liquid-pipette/formats';
import { encodeOutput } from '@liquid-pipette/formats/internal';
import type { Template } from '@liquid-pipette/workspace';
import { defaultTitle } from '@liquid-pipette/workspace/internal';
import { locateOutput, outputOf, preview, type Preview } from '@liquid-pipette/workspace/preview';
import { catalogOf, dataOf, readData } from './previewData.js';
import { downloadName } from './previewDownload.js';
import { openFile, type GivenFile, type OpenedFile } from './previewFiles.js';
import { listTitles, type TitleEntry } from './previewTitles.js';
import { viewOf, type PreviewView } from './previewView.js';
import type { Session } from './Session.js';

export type Side = 'full' | 'hosted';

export interface DataView {
  /** Only a catalog has them. */
  titles?: TitleEntry[];
  defaultTitle?: string;
  warnings: Diagnostic[];
}

const MAX_HIGHLIGHTS = 2000;
/** A session's template is a new object after any change, also of the data. */
const previews = new WeakMap<Template, Preview>();

async function previewOf(session: Session): Promise<Preview> {
  const template = await session.template();
  let result = previews.get(template);
  if (result) return result;
  const data = await dataOf(session);
  // A schema that cannot be read stops a check, and need not stop a render.
  const findings = await session.findings().catch(() => []);
  previews.set(template, (result = await preview(template, data, { findings })));
  return result;
}

/** One character is hard to see as a selection, so a click takes its word. */
function wordAround(text: string, { start, end }: Range): Range {
  if (end - start !== 1 || !/[\p{L}\p{N}_]/u.test(text.charAt(start))) return { start, end };
  const before = /[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(start - 50, 0), start))?.[0] ?? '';
  const after = /^[\p{L}\p{N}_]*/u.exec(text.slice(end, end + 50))?.[0] ?? '';
  return { start: start - before.length, end: end + after.length };
}

export const previewHandlers = {
  async preview(session: Session): Promise<PreviewView> {
    const view = viewOf(await previewOf(session), (await session.template()).file.name);
    const guesses = [...session.guesses.values()].map((message): Diagnostic => ({
      rule: 'encoding',
      severity: 'warning',
      message,
    }));
    return { ...view, warnings: [...view.warnings, ...guesses] };
  },

  async outputText(session: Session): Promise<string | undefined> {
    return (await previewOf(session.exact())).output?.text;
  },

  /** What wrote a range of an output: a range of the template, or a partial. */
  async writerOf(
    session: Session,
    { side, ...range }: Range & { side: Side },
  ): Promise<{ range?: Range; partial?: string }> {
    const { output, hosted } = await previewOf(session);
    const mapped = side === 'full' ? output : hosted?.output;
    if (!mapped) return {};
    // Where a condition went another way, a blank has no output of its own.
    const decider = hosted?.differences.find(({ [side]: { start, end } }) => {
      return start === end && start === range.start && end === range.end;
    });
    const place = decider?.location ?? locateOutput(mapped, range);
    const { name, text } = (await session.template()).file;
    if (!place) return {};
    return place.file === name ? { range: wordAround(text, place) } : { partial: place.file };
  },

  /** What a range of the template wrote, or decided, in each output. */
  async writtenBy(session: Session, range: Range): Promise<Record<Side, Range[]>> {
    const { output, hosted } = await previewOf(session);
    const file = (await session.template()).file.name;
    const decided = (hosted?.differences ?? []).filter(({ location }) => {
      return location.file === file && location.start <= range.start && range.end <= location.end;
    });
    const rangesIn = (side: Side, mapped: Preview['output']): Range[] => {
      const written = mapped ? outputOf(mapped, { file, ...range }) : [];
      return (written.length ? written : decided.map((one) => one[side])).slice(0, MAX_HIGHLIGHTS);
    };
    return { full: rangesIn('full', output), hosted: rangesIn('hosted', hosted?.output) };
  },

  /** Refuses an output that must not be delivered. */
  async outputFile(
    session: Session,
  ): Promise<{ name: string; content: Uint8Array | string } | undefined> {
    const { output, errors } = await previewOf(session.exact());
    if (errors.length) throw new PipetteError(errors);
    if (!output) return undefined;
    const { file, options } = await session.template();
    const data = (await dataOf(session)) ?? { title: 'sample' };
    const label = 'title' in data ? data.title : undefined;
    const name = downloadName(file.name, label, options.escape ?? options.kind.format);
    return { name, content: encodeOutput(output.text) };
  },

  async describeData({ state }: Session): Promise<DataView> {
    if (!state.data) return { warnings: [] };
    const { data, warnings } = await readData(state.data);
    if (!('catalog' in data)) return { warnings };
    return { warnings, titles: listTitles(data.catalog), defaultTitle: defaultTitle(data.catalog) };
  },

  /** Data that came as bytes, as text to edit. A workbook becomes YAML. */
  async dataAsText({ state }: Session): Promise<string> {
    const { name = '', content = '' } = state.data ?? {};
    const catalog = /\.xls[xm]$/i.test(name) && (await catalogOf(state.data));
    if (!catalog) return decode(content, name).text;
    return (await import('@liquid-pipette/formats/internal-yaml')).toYaml(catalog);
  },

  openFile(_session: Session, file: GivenFile): Promise<OpenedFile> {
    return openFile(file);
  },
};

import type { Range } from '@liquid-pipette/core/internal-syntax';
import { withLineFeeds } from '@liquid-pipette/formats/internal';
import type { KindName } from '@liquid-pipette/workspace';
import { batch, signal } from '@preact/signals';
import type { DataFile, Files, Format, Source, Work } from './Work.js';

/**
 * The template. Its line breaks are always `\n`, so that offsets agree with the editor's. Setting it
 * is an edit that can be undone.
 */
export const text = signal('');
export const workName = signal<string | undefined>(undefined);
export const source = signal<Source | undefined>(undefined);
/** The template's path among `files`. A pasted template has none. */
export const fileName = signal<string | undefined>(undefined);
/** The user's choices. Without them, the config or the text decides. */
export const kind = signal<KindName | undefined>(undefined);
export const format = signal<Format | undefined>(undefined);
/** For NTP, the tag that each input stands for. */
export const inputs = signal<Readonly<Record<string, string>>>({});
/** A folder's config, partials and schemas. */
export const files = signal<Files | undefined>(undefined);
/** Without it, the template renders from generated sample data. */
export const data = signal<DataFile | undefined>(undefined);
/** The chosen title of a catalog. */
export const title = signal<string | undefined>(undefined);

/** Counts the templates that were opened. Each starts a new undo history. */
export const opened = signal(0);
/** Counts the times that a paste, or its undo, put another template in the editor. */
export const swapped = signal(0);
/** Counts the times that all of a template, or of the user's data, was replaced. Each starts a new draft. */
export const branched = signal(0);
/** What is selected in the template. Only the editor sets it. */
export const selection = signal<Range>({ start: 0, end: 0 });
export const selectRequest = signal<(Range & { focus: boolean }) | undefined>(undefined);

/** Selects a part of the template, and scrolls to it. */
export function select({ start, end }: Range, { focus = false } = {}): void {
  selectRequest.value = { start, end, focus };
}

/** Replaces the template, its settings and its data, with a new undo history. */
export function openWork(work: Work): void {
  batch(() => {
    setWork(work);
    opened.value++;
  });
}

export function setWork(work: Work): void {
  batch(() => {
    text.value = withLineFeeds(work.text);
    workName.value = work.name;
    source.value = work.source;
    fileName.value = work.fileName;
    kind.value = work.kind;
    format.value = work.format;
    inputs.value = work.inputs ?? {};
    data.value = work.data;
    title.value = work.title;
  });
}

export function currentWork(): Work {
  return {
    text: text.value,
    name: workName.value,
    source: source.value,
    fileName: fileName.value,
    kind: kind.value,
    format: format.value,
    inputs: inputs.value,
    data: data.value,
    title: title.value,
  };
}

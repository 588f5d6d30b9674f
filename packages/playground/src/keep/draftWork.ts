import { withLineFeeds } from '@liquid-pipette/formats/internal';
import { EXAMPLES } from '../examples/examples.js';
import { isSameData } from '../state/isSameData.js';
import type { DataFile, Work } from '../state/Work.js';
import type { Draft, DraftContent } from './Draft.js';
import { drafts } from './DraftStore.js';

/** The drafts that belong to no folder. */
export function ownDrafts(): Draft[] {
  return drafts.all.value.filter(({ place }) => !place);
}

export function contentOf(work: Work): DraftContent {
  const { text, name, source, kind, format, inputs, data, title } = work;
  const ref = data && drafts.refTo(data);
  return { text: withLineFeeds(text), name, source, kind, format, inputs, data: ref, title };
}

/** Gives nothing if its data cannot be read. */
export async function workOf(draft: Draft): Promise<Work | undefined> {
  const { text, name, source, kind, format, inputs, title } = draft;
  const data = draft.data && (await drafts.dataOf(draft.data));
  if (draft.data && !data) return undefined;
  return { text, name, source, kind, format, inputs, data, title };
}

/** Whether they differ at most in their names and their chosen titles. */
export function isSameWork(one: DraftContent, other: DraftContent): boolean {
  const settingsOf = ({ kind, format, inputs = {}, data, source }: DraftContent): string =>
    JSON.stringify([kind, format, inputs, data?.id, source?.name, source?.encoding]);
  return (
    one.text === other.text &&
    one.source?.text === other.source?.text &&
    settingsOf(one) === settingsOf(other)
  );
}

/** An unchanged example has nothing to lose, and neither has an empty template whose data is kept. */
export function isWorthKeeping(work: Work, draft?: Draft): boolean {
  const { text, name, kind, format, inputs = {}, data } = work;
  const ownData = data && !data.isExample ? drafts.refTo(data) : undefined;
  if (!text.trim()) {
    const isKeptElsewhere = ownDrafts().some(
      (one) => one !== draft && one.data?.id === ownData?.id,
    );
    return !!ownData && !isKeptElsewhere;
  }
  const example = EXAMPLES.find((one) => one.work.text === text);
  const hasSettings = !!(kind ?? format) || Object.keys(inputs).length > 0;
  return !example || !!ownData || hasSettings || (name ?? example.name) !== example.name;
}

/** The same work with the stored copy of its data, if there is one, so that it makes no second draft. */
export async function withStoredData(work: Work): Promise<Work> {
  return { ...work, data: work.data && (await storedCopyOf(work.data)) };
}

async function storedCopyOf(data: DataFile): Promise<DataFile> {
  for (const { data: ref } of drafts.all.value) {
    const stored = ref?.name === data.name && (await drafts.dataOf(ref));
    if (stored && isSameData(stored, data)) return stored;
  }
  return data;
}

import { withLineFeeds } from '@liquid-pipette/formats/internal';
import { batch, signal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { branched, data, title } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';
import { isVersionOf } from '../ui/isVersionOf.js';

/** With no ending, it may hold JSON, YAML or rows from a spreadsheet. */
export const TYPED_NAME = 'your data';
/** All of the data is read again at each keystroke. */
export const MAX_EDITED_LENGTH = 1_000_000;
/** Starting again on a few characters is an edit. */
const MIN_LENGTH = 20;

/** Counts the times that other data was put in. Each starts a new undo history. */
export const replaced = signal(0);

function isOwn(file: DataFile | undefined): file is DataFile {
  return !!file && !file.isExample;
}

function put(file: DataFile | undefined, chosen: string | undefined): void {
  batch(() => {
    if (isOwn(data.value)) branched.value++;
    data.value = file;
    title.value = chosen;
    replaced.value++;
  });
}

/** Puts in other data, or the sample. The user's own stays in a draft, and there is a way back to it. */
export function replaceData(file: DataFile | undefined, message: string): void {
  const before = { file: data.value, title: title.value };
  // A newer export of the same catalog most likely has the same title.
  put(file, file && isOwn(before.file) ? before.title : undefined);
  dismiss('data');
  dismiss('encoding');
  if (!isOwn(before.file)) return;
  const action = { label: 'Undo', run: () => put(before.file, before.title) };
  notify('data', { tone: 'info', message, action });
}

/** The first edit makes a sample or an example the user's own. */
export function editData(content: string): void {
  const file = data.value;
  const before = isOwn(file) ? String(file.content) : '';
  batch(() => {
    if (!file) title.value = 'sample';
    if (before.length >= MIN_LENGTH && !isVersionOf(withLineFeeds(before), content))
      branched.value++;
    data.value = { name: isOwn(file) ? file.name : TYPED_NAME, content };
  });
}

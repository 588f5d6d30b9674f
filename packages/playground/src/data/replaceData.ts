import { batch, signal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { data, opened, title } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';

/** With no ending, it may hold JSON, YAML or rows from a spreadsheet. */
export const TYPED_NAME = 'your data';

/** Counts the times that other data was put in. Each starts a new undo history. */
export const replaced = signal(0);

function put(file: DataFile | undefined, chosen: string | undefined): void {
  batch(() => {
    data.value = file;
    title.value = chosen;
    replaced.value++;
  });
}

/** Puts in other data, or the sample, and offers a way back to the user's own. */
export function replaceData(file: DataFile | undefined, message: string): void {
  const before = { file: data.value, title: title.value };
  // A newer export of the same catalog most likely has the same title.
  put(file, file && before.file && !before.file.isExample ? before.title : undefined);
  dismiss('data');
  if (!before.file || before.file.isExample) return;
  notify('data', {
    tone: 'info',
    message,
    action: { label: 'Undo', run: () => put(before.file, before.title) },
  });
  // The earlier data is of no use to another template.
  const count = opened.peek();
  const stop = opened.subscribe((now) => {
    if (now === count) return;
    dismiss('data');
    stop();
  });
}

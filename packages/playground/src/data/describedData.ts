import type { Diagnostic } from '@liquid-pipette/core';
import { effect, signal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { data, title } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';
import { call } from '../worker/call.js';
import type { DataView } from '../worker/previewHandlers.js';

export interface DescribedData extends Omit<DataView, 'warnings'> {
  file?: DataFile;
  /** The reader's errors, or else its warnings. */
  problems: readonly Diagnostic[];
}

/** Reading a large workbook is slow, and is no sign that anything has run away. */
export const READING = { limitMs: 60_000 };

export const describedData = signal<DescribedData>({ problems: [] });

/** Not a `query`, which would send all of a catalog's titles again at each keystroke in the template. */
export function followData(): () => void {
  return effect(() => {
    const file = data.value;
    void call('describeData', undefined, READING).then((reply) => {
      if (!reply || file !== data.peek()) return;
      const earlier = describedData.peek();
      // The title picker stays while a slip in the same file is being fixed.
      const kept = earlier.file?.name === file?.name ? earlier : {};
      describedData.value = reply.ok
        ? { ...reply.value, file, problems: reply.value.warnings }
        : { ...kept, file, problems: reply.diagnostics };
      if (reply.ok) tellOfOtherTitle(earlier, describedData.peek());
    });
  });
}

/** A title that goes from the data makes way for another, whose output may look much the same. */
function tellOfOtherTitle(earlier: DescribedData, now: DescribedData): void {
  const { titles = [], defaultTitle, file } = now;
  const isSameFile = earlier.file?.name === file?.name;
  const wanted = title.peek() ?? (isSameFile ? earlier.defaultTitle : undefined);
  const shown =
    titles.find(({ id }) => id === title.peek()) ?? titles.find(({ id }) => id === defaultTitle);
  // A title of made-up data was never the user's choice.
  const wasMadeUp = earlier.file ? earlier.file.isExample : wanted === 'sample';
  if (shown && shown.id !== wanted && wasMadeUp) title.value = undefined;
  else if (shown && wanted !== undefined && shown.id !== wanted) {
    const name = earlier.titles?.find(({ id }) => id === wanted)?.name ?? wanted;
    const why = titles.some(({ id }) => id === wanted) ? 'no longer the first title of' : 'not in';
    const message = `"${name}" is ${why} ${file?.name}, so the preview now shows "${shown.name}".`;
    notify('title', { tone: 'warning', message });
  } else if (title.peek() !== undefined || !isSameFile) dismiss('title');
}

import type { Diagnostic } from '@liquid-pipette/core';
import { effect, signal } from '@preact/signals';
import { data } from '../state/signals.js';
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
    });
  });
}

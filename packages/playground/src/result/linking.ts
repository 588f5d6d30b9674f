import type { Range } from '@liquid-pipette/core/internal-syntax';
import { effect, signal } from '@preact/signals';
import { select, selection, text } from '../state/signals.js';
import { call } from '../worker/call.js';
import type { Side } from '../worker/previewHandlers.js';
import { shownResult } from './shownResult.js';

const NOTHING = { full: [], hosted: [] };

/** What the template's cursor or selection wrote, in each output. */
export const written = signal<Record<Side, readonly Range[]>>(NOTHING);
/** Says what wrote the place that was last chosen in an output. */
export const writerNote = signal<string | undefined>(undefined);

function isCurrent(): boolean {
  const { isStale, text: previewed } = shownResult.value;
  return !isStale && previewed === text.value;
}

/** Keeps `written` up to date, until the function that it returns is called. */
export function followCursor(): () => void {
  return effect(() => {
    const range = selection.value;
    // A new editor's cursor is at the start, where the user has not put it.
    if (!isCurrent() || range.end === 0) {
      written.value = NOTHING;
      writerNote.value = undefined;
      return;
    }
    void call('writtenBy', range).then((reply) => {
      if (reply?.ok && isCurrent()) written.value = reply.value;
    });
  });
}

/** Selects the template text that wrote a range of an output. */
export async function selectWriter(side: Side, range: Range, focus = false): Promise<void> {
  if (!isCurrent()) return;
  const reply = await call('writerOf', { side, ...range });
  if (reply?.ok) showWriter(reply.value, focus);
}

export function showWriter(writer: { range?: Range; partial?: string }, focus = false): void {
  const { range, partial } = writer;
  if (!isCurrent()) return;
  if (!range) {
    writerNote.value = partial && `Written by the partial ${partial}.`;
    return;
  }
  select(range, { focus });
  const line = text.value.slice(0, range.start).split('\n').length;
  writerNote.value = `Written by line ${line} of the template. Press Enter to go there.`;
}

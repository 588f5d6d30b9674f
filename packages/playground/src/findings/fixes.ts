import { StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { applyEdits } from '@liquid-pipette/codemirror/internal';
import type { Edit, Finding } from '@liquid-pipette/core';
import { editsOf } from '@liquid-pipette/core/internal-syntax';
import { signal } from '@preact/signals';
import { diffWordsWithSpace } from 'diff';
import { templateView } from '../editor/templateView.js';
import { dismiss } from '../state/notices.js';
import { setup } from '../state/setup.js';
import { opened, text } from '../state/signals.js';
import { changeBetween } from '../ui/changeBetween.js';
import { call } from '../worker/call.js';
import { messageOf } from './findings.js';

/** The last fix. It can be taken back for as long as the text is as it left it. */
export const lastFix = signal<{ before: string; after: string; opened: number } | undefined>(
  undefined,
);
/** Why Fix all left some fixes unmade in this text. */
export const unfixed = signal<{ text: string; message: string } | undefined>(undefined);

const written = Decoration.mark({ class: 'just-fixed' });

/** Marks what a fix wrote, until the next edit. */
const fixMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    if (!transaction.docChanged) return marks;
    if (!transaction.isUserEvent('fix')) return Decoration.none;
    const ranges: [number, number][] = [];
    transaction.changes.iterChangedRanges((_from, _to, start, end) => ranges.push([start, end]));
    return Decoration.set(
      ranges.filter(([start, end]) => start < end).map((range) => written.range(...range)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const followFixes: Extension = [
  fixMarks,
  EditorView.updateListener.of(({ transactions, startState, state }) => {
    if (!transactions.some((one) => one.isUserEvent('fix'))) return;
    const [before, after] = [startState.doc.toString(), state.doc.toString()];
    lastFix.value = { before, after, opened: opened.peek() };
    dismiss('hint');
  }),
];

/** Does nothing if the template is no longer the text that the edits were made for. */
function apply(edits: readonly Edit[], basis: string): void {
  const view = templateView.peek();
  if (view && text.peek() === basis) applyEdits(view, edits, 'fix');
}

/** The editor's own undo would first take back any edits that have cancelled out since. */
export function undoFix(): void {
  text.value = lastFix.value?.before ?? text.value;
  templateView.peek()?.focus();
}

export function fixOne(finding: Finding, basis: string): void {
  apply(editsOf(finding), basis);
}

export async function fixAll(): Promise<void> {
  const basis = text.peek();
  const reply = await call('fixAll');
  if (!reply) return;
  if (!reply.ok) {
    unfixed.value = { text: basis, message: reply.diagnostics[0]?.message ?? '' };
    return;
  }
  const { text: fixed, blocker } = reply.value;
  const whole = changeBetween(basis, fixed);
  if (blocker || !whole) unfixed.value = { text: fixed, message: whyUnfixed(blocker) };
  if (!whole) return;
  // Small changes show what was fixed. If they take too long to find, one large change is as right.
  const parts = diffWordsWithSpace(basis, fixed, { timeout: 100 });
  let at = 0;
  const edits = parts?.flatMap(({ added, removed, value }): Edit[] => {
    if (added) return [{ start: at, end: at, text: value }];
    at += value.length;
    return removed ? [{ start: at - value.length, end: at, text: '' }] : [];
  });
  apply(edits ?? [{ start: whole.from, end: whole.to, text: whole.insert }], basis);
}

function whyUnfixed(blocker: Finding | undefined): string {
  if (!blocker) return 'Fix all found nothing that it can safely change in this template.';
  const { file, line } = blocker.location;
  const isHere = file === undefined || file === setup.peek()?.name;
  const place = isHere ? `line ${line}` : `${file}, line ${line}`;
  return `Fix all stopped at ${place}: ${messageOf(blocker)} Correct that first, since until then the other fixes would be guesses.`;
}

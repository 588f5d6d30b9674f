import { isolateHistory } from '@codemirror/commands';
import { StateField, type ChangeSpec } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Finding } from '@liquid-pipette/core';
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
export const fixMarks = StateField.define<DecorationSet>({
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

/** Does nothing if the template is no longer the text that the changes were made for. */
function apply(changes: ChangeSpec, basis: string): void {
  const view = templateView.peek();
  if (!view || text.peek() !== basis) return;
  const changeSet = view.state.changes(changes);
  let anchor: number | undefined;
  changeSet.iterChangedRanges((_from, _to, _start, end) => (anchor ??= end));
  view.dispatch({
    changes: changeSet,
    selection: { anchor: anchor ?? 0 },
    scrollIntoView: true,
    userEvent: 'fix',
    annotations: isolateHistory.of('full'),
  });
  // The button is about to go away, and the keys for undo work here.
  view.focus();
  lastFix.value = { before: basis, after: text.peek(), opened: opened.peek() };
  dismiss('hint');
}

/** The editor's own undo would first take back any edits that have cancelled out since. */
export function undoFix(): void {
  text.value = lastFix.value?.before ?? text.value;
  templateView.peek()?.focus();
}

export function fixOne(finding: Finding, basis: string): void {
  const changes = editsOf(finding).map(({ start, end, text }) => ({
    from: start,
    to: end,
    insert: text,
  }));
  apply(changes, basis);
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
  const changes = parts?.flatMap(({ added, removed, value }): ChangeSpec[] => {
    if (added) return [{ from: at, insert: value }];
    at += value.length;
    return removed ? [{ from: at - value.length, to: at }] : [];
  });
  apply(changes ?? whole, basis);
}

function whyUnfixed(blocker: Finding | undefined): string {
  if (!blocker) return 'Fix all found nothing that it can safely change in this template.';
  const { file, line } = blocker.location;
  const isHere = file === undefined || file === setup.peek()?.name;
  const place = isHere ? `line ${line}` : `${file}, line ${line}`;
  return `Fix all stopped at ${place}: ${messageOf(blocker)} Correct that first, since until then the other fixes would be guesses.`;
}

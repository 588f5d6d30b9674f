import { invertedEffects } from '@codemirror/commands';
import {
  EditorState,
  StateEffect,
  StateField,
  type Extension,
  type Transaction,
} from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { batch } from '@preact/signals';
import { dismiss } from '../state/notices.js';
import { branched, currentWork, fileName, setWork, swapped } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { isVersionOf } from '../ui/isVersionOf.js';

/** Starting again on a few characters is no new template. */
const MIN_LENGTH = 20;

interface Swap {
  before: Work;
  after: Work;
}

const swap = StateEffect.define<Swap>();

/** What the last swap took away. */
const left = StateField.define<Work | undefined>({
  create: () => undefined,
  update: (work, { effects }) => effects.find((effect) => effect.is(swap))?.value.before ?? work,
});

/** Whether an edit takes away all of the text, or nearly. */
function takesAll(transaction: Transaction): boolean {
  const { length } = transaction.startState.doc;
  let [removed, inserted] = [0, 0];
  transaction.changes.iterChangedRanges((from, to, newFrom, newTo) => {
    removed += to - from;
    inserted += newTo - newFrom;
  });
  const isTyped = transaction.isUserEvent('input.type.compose') || inserted < 2;
  return removed > 0 && removed >= length * 0.8 && (length >= MIN_LENGTH || !isTyped);
}

/** The settings and the data that the text has after an edit, if that starts another draft. */
function workAfter(transaction: Transaction, before: Work): Work | undefined {
  if (!transaction.isUserEvent('input') && !transaction.isUserEvent('delete')) return undefined;
  const text = transaction.newDoc.toString();
  const earlier = transaction.startState.field(left);
  const isBack = (cut: Work): boolean =>
    cut.text.length >= MIN_LENGTH &&
    isVersionOf(cut.text, text) &&
    !isVersionOf(cut.text, before.text);
  const ownData = before.data?.isExample ? {} : { data: before.data, title: before.title };
  if (earlier && isBack(earlier)) return before.data ? { ...earlier, ...ownData } : earlier;
  if (!takesAll(transaction) && (text || !before.data?.isExample)) return undefined;
  const isAnother = !text || (before.text.length >= MIN_LENGTH && !isVersionOf(before.text, text));
  return isAnother ? { text, ...ownData } : before;
}

function apply({ before, after }: Swap): void {
  const now = currentWork();
  // Data that the user has added since is theirs to keep.
  const { data, title } = now.data !== before.data || before.data === after.data ? now : after;
  batch(() => {
    swapped.value++;
    branched.value++;
    setWork({ ...after, text: now.text, data, title });
  });
  dismiss('hint');
}

/**
 * What is pasted over a template is a new draft, so the old one stays. Another template also starts
 * afresh: its kind is detected, and an example's data makes way for sample data. Undo brings all of that
 * back, and so does pasting back what was cut.
 */
export const replacing: Extension = [
  left,
  EditorState.transactionExtender.of((transaction) => {
    if (!transaction.docChanged || fileName.peek() !== undefined) return null;
    const before = currentWork();
    const after = workAfter(transaction, before);
    const text = transaction.newDoc.toString();
    return after ? { effects: swap.of({ before, after: { ...after, text } }) } : null;
  }),
  invertedEffects.of(({ effects }) =>
    effects
      .filter((effect) => effect.is(swap))
      .map(({ value }) => swap.of({ before: value.after, after: value.before })),
  ),
  EditorView.updateListener.of(({ transactions }) => {
    for (const effect of transactions.flatMap(({ effects }) => effects))
      if (effect.is(swap)) apply(effect.value);
  }),
];

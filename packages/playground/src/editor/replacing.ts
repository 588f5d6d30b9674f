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

function sizeOf({ changes }: Transaction): { removed: number; inserted: number } {
  const size = { removed: 0, inserted: 0 };
  changes.iterChangedRanges((from, to, newFrom, newTo) => {
    size.removed += to - from;
    size.inserted += newTo - newFrom;
  });
  return size;
}

/** Whether an edit takes away all of the text, or nearly. */
function takesAll(transaction: Transaction): boolean {
  const { length } = transaction.startState.doc;
  const { removed, inserted } = sizeOf(transaction);
  const isTyped = transaction.isUserEvent('input.type.compose') || inserted < 2;
  return removed > 0 && removed >= length * 0.8 && (length >= MIN_LENGTH || !isTyped);
}

function bringsBack(transaction: Transaction, { text }: Work): boolean {
  return (
    text.length >= MIN_LENGTH &&
    sizeOf(transaction).inserted >= text.length / 2 &&
    isVersionOf(text, transaction.newDoc.toString()) &&
    !isVersionOf(text, transaction.startState.doc.toString())
  );
}

/** The settings and the data that the text has after an edit, if that starts another draft. */
function workAfter(transaction: Transaction, before: Work): Work | undefined {
  if (!transaction.isUserEvent('input') && !transaction.isUserEvent('delete')) return undefined;
  const earlier = transaction.startState.field(left);
  const ownData = before.data?.isExample ? {} : { data: before.data, title: before.title };
  if (earlier && bringsBack(transaction, earlier))
    return before.data ? { ...earlier, ...ownData } : earlier;
  const emptiesExample = !transaction.newDoc.length && before.data?.isExample;
  if (!takesAll(transaction) && !emptiesExample) return undefined;
  const text = transaction.newDoc.toString();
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
    if (!after) return null;
    return {
      effects: swap.of({ before, after: { ...after, text: transaction.newDoc.toString() } }),
    };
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

import { invertedEffects } from '@codemirror/commands';
import { EditorState, StateEffect, type Extension, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { batch } from '@preact/signals';
import { dismiss } from '../state/notices.js';
import {
  currentWork,
  data,
  fileName,
  format,
  inputs,
  kind,
  swapped,
  title,
} from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { changeBetween } from '../ui/changeBetween.js';

/** Starting again on a few characters is no new template. */
const MIN_LENGTH = 20;

const swap = StateEffect.define<{ before: Work; after: Work }>();

/** Whether an edit puts another template in the place of this one, and not a new version of it. */
function isReplacement(transaction: Transaction): boolean {
  const { startState, newDoc, changes } = transaction;
  const { length } = startState.doc;
  const isTyped = transaction.isUserEvent('input') || transaction.isUserEvent('delete');
  if (!isTyped || !length) return false;
  if (!newDoc.length && data.peek()?.isExample) return true;
  let removed = 0;
  changes.iterChangedRanges((from, to) => (removed += to - from));
  if (length < MIN_LENGTH || removed < length * 0.8) return false;
  const change = changeBetween(startState.doc.toString(), newDoc.toString());
  return !!change && change.to - change.from > length / 2;
}

function apply({ before, after }: { before: Work; after: Work }): void {
  batch(() => {
    swapped.value++;
    kind.value = after.kind;
    format.value = after.format;
    inputs.value = after.inputs ?? {};
    // Data that the user has added since is theirs to keep.
    if (data.value !== before.data || before.data === after.data) return;
    data.value = after.data;
    title.value = after.title;
  });
  dismiss('hint');
}

/**
 * A template that is pasted over another starts afresh: its kind is detected, and an example's data makes
 * way for sample data. Undo brings all of that back.
 */
export const replacing: Extension = [
  EditorState.transactionExtender.of((transaction) => {
    if (!transaction.docChanged || fileName.peek() !== undefined || !isReplacement(transaction))
      return null;
    const before = currentWork();
    const kept = before.data?.isExample ? {} : { data: before.data, title: before.title };
    return { effects: swap.of({ before, after: { text: '', ...kept } }) };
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

import {
  EditorState,
  Prec,
  type ChangeSpec,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { findingsOf } from './checking.js';

/** As in a text field, breaks at the ends of what is put in are dropped, and one inside it becomes a space. */
function withoutBreaks(transaction: Transaction): Transaction | readonly TransactionSpec[] {
  const changes: ChangeSpec[] = [];
  let isOnlyBreak = true;
  transaction.changes.iterChanges((_from, _to, start, _end, inserted) => {
    const text = inserted.toString();
    if (text.trim()) isOnlyBreak = false;
    for (const { 0: breaks, index } of text.matchAll(/\n+/g)) {
      const isInside = index > 0 && index + breaks.length < text.length;
      changes.push({
        from: start + index,
        to: start + index + breaks.length,
        insert: isInside ? ' ' : '',
      });
    }
  });
  if (!changes.length) return transaction;
  // Enter must not delete what is selected, or indent.
  return isOnlyBreak ? [] : [transaction, { changes, sequential: true }];
}

/** As in a text field, a Save button that is disabled stops it. */
function submit(form: HTMLFormElement): void {
  const button = form.querySelector<HTMLButtonElement>('button:not([type]), [type=submit]');
  if (button) button.click();
  else form.requestSubmit();
}

function submitOnceChecked(view: EditorView): boolean {
  const form = view.dom.closest('form');
  // The host must first hear of the last key's findings, or its button may be disabled for older ones.
  if (form) void findingsOf(view).then(() => setTimeout(() => submit(form)));
  return !!form;
}

export const oneLine: Extension = [
  EditorState.transactionFilter.of(withoutBreaks),
  Prec.high(keymap.of([{ key: 'Enter', run: submitOnceChecked }])),
  EditorView.contentAttributes.of({ 'aria-multiline': 'false' }),
  EditorView.theme({
    '.cm-gutters': { display: 'none !important' },
    '.cm-scroller': { scrollbarWidth: 'none' },
    '.cm-activeLine': { backgroundColor: 'transparent !important' },
  }),
];

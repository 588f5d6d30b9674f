import {
  EditorState,
  Prec,
  type ChangeSpec,
  type Extension,
  type Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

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

function submit(view: EditorView): boolean {
  const form = view.dom.closest('form');
  const button = form?.querySelector<HTMLButtonElement>('button:not([type]), [type=submit]');
  // As in a text field, a Save button that is disabled stops Enter too.
  if (button) button.click();
  else form?.requestSubmit();
  return !!form;
}

export const oneLine: Extension = [
  EditorState.transactionFilter.of(withoutBreaks),
  Prec.high(keymap.of([{ key: 'Enter', run: submit }])),
  EditorView.contentAttributes.of({ 'aria-multiline': 'false' }),
  EditorView.theme({
    '.cm-gutters': { display: 'none !important' },
    '.cm-scroller': { scrollbarWidth: 'none' },
    '.cm-activeLine': { backgroundColor: 'transparent !important' },
  }),
];

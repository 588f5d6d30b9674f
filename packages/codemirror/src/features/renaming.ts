import type { Extension } from '@codemirror/state';
import { EditorView, keymap, showDialog } from '@codemirror/view';
import { messageOf } from '../service/Service.js';
import { currentService } from './currentService.js';
import { applyEdits } from './fixes.js';

/** Shows a line with a button, and with `value` a field. Gives what was entered there. */
async function prompt(
  view: EditorView,
  label: string,
  value?: string,
): Promise<string | undefined> {
  const input = value === undefined ? undefined : { value, autocomplete: 'off' };
  const { result } = showDialog(view, { label, input, focus: true, class: 'cm-liquid-dialog' });
  // The host may have a form around the editor.
  const form = view.dom.querySelector('.cm-liquid-dialog form');
  form?.addEventListener('submit', (event) => event.stopPropagation());
  return (await result)?.querySelector('input')?.value.trim();
}

async function renameAtCursor(view: EditorView): Promise<void> {
  const { state } = view;
  const [service, text, { head }] = [
    state.facet(currentService),
    state.doc.toString(),
    state.selection.main,
  ];
  const { start, end } = await service.findLocal(text, head);
  const name = await prompt(view, state.phrase('New name'), text.slice(start, end));
  if (name === undefined) return;
  const { edits, warning } = await service.rename(text, head, name);
  if (view.state.doc !== state.doc)
    throw new Error(state.phrase('The text has changed. Rename it again.'));
  applyEdits(view, edits, 'rename');
  if (warning) await prompt(view, warning);
}

export const renaming: Extension = [
  EditorView.baseTheme({
    '.cm-dialog.cm-liquid-dialog': {
      paddingRight: '24px',
      '& label, & input, & button': { fontSize: 'inherit' },
    },
  }),
  keymap.of([
    {
      key: 'F2',
      run(view) {
        if (view.state.readOnly) return false;
        renameAtCursor(view).catch((error: unknown) => prompt(view, messageOf(error)));
        return true;
      },
    },
  ]),
];

import { EditorView } from '@codemirror/view';

/**
 * Chromium gives text that is typed over a selection the style of what was there, as an inline style,
 * which the content security policy forbids. So the editor replaces the selection before the browser can.
 */
export const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== 'insertText' || !data || state.readOnly || state.selection.main.empty)
      return false;
    view.dispatch(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

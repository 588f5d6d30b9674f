import type { EditorView } from '@codemirror/view';
import { signal } from '@preact/signals';

/** The template's editor, for the buttons around it. */
export const templateView = signal<EditorView | undefined>(undefined);
export const canUndo = signal(false);
export const canRedo = signal(false);

export function runInEditor(command: (view: EditorView) => boolean): void {
  const view = templateView.peek();
  if (!view) return;
  command(view);
  view.focus();
}

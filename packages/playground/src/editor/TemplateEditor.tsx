import './TemplateEditor.css';
import { redoDepth, undoDepth } from '@codemirror/commands';
import { search, searchKeymap } from '@codemirror/search';
import { drawSelection, EditorView, keymap, placeholder } from '@codemirror/view';
import { setLanguage } from '@liquid-pipette/codemirror/internal';
import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { followFixes } from '../findings/fixes.js';
import { setup } from '../state/setup.js';
import { opened, selection, selectRequest, text } from '../state/signals.js';
import { CodeEditor } from '../ui/CodeEditor.js';
import { followFindings, liquidEditing } from './liquidEditing.js';
import { replacing } from './replacing.js';
import { canRedo, canUndo, templateView } from './templateView.js';

function report({ state }: EditorView): void {
  const { from: start, to: end } = state.selection.main;
  const known = selection.peek();
  batch(() => {
    if (start !== known.start || end !== known.end) selection.value = { start, end };
    canUndo.value = undoDepth(state) > 0;
    canRedo.value = redoDepth(state) > 0;
  });
}

const extensions = [
  liquidEditing,
  followFixes,
  replacing,
  // This shows a selection also while the focus is in another pane.
  drawSelection(),
  search({ top: true }),
  keymap.of(searchKeymap),
  placeholder('Paste or type a template here.'),
  EditorView.updateListener.of(({ view }) => report(view)),
];

function followSelectRequests(view: EditorView): () => void {
  selectRequest.value = undefined;
  return selectRequest.subscribe((request) => {
    if (!request) return;
    const { length } = view.state.doc;
    const range = { anchor: Math.min(request.start, length), head: Math.min(request.end, length) };
    const effects = EditorView.scrollIntoView(range.anchor, { yMargin: 48 });
    view.dispatch({ selection: range, effects });
    if (request.focus) view.focus();
  });
}

function connect(view: EditorView): () => void {
  templateView.value = view;
  report(view);
  const stops = [
    setup.subscribe((language) => language && view.dispatch({ effects: setLanguage.of(language) })),
    followFindings(view),
    followSelectRequests(view),
  ];
  return () => stops.forEach((stop) => stop());
}

export function TemplateEditor(): VNode {
  return (
    <CodeEditor
      key={opened.value}
      label="Template"
      value={text.value}
      onChange={(value) => (text.value = value)}
      extensions={extensions}
      onView={connect}
    />
  );
}

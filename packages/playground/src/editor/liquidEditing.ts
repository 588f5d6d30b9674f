import { autocompletion } from '@codemirror/autocomplete';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter } from '@codemirror/lint';
import { Prec, type Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { editorOn, showFindings, type Service } from '@liquid-pipette/codemirror/internal';
import { checked, messageOf } from '../findings/findings.js';
import { call } from '../worker/call.js';
import type { Reply } from '../worker/messages.js';

async function valueOf<Value>(asked: Promise<Reply<Value> | undefined>): Promise<Value> {
  const reply = await asked;
  if (reply?.ok) return reply.value;
  throw new Error(reply?.diagnostics[0]?.message ?? 'A later request took its place.');
}

/** The worker has the text already. */
const service: Service = {
  complete: (_text, offset, whileTyping) => valueOf(call('complete', { offset, whileTyping })),
  hover: (_text, offset) => valueOf(call('hover', offset)),
  findLocal: (_text, offset) => valueOf(call('findLocal', offset)),
  rename: (_text, offset, name) => valueOf(call('rename', { offset, name })),
};

const colours = HighlightStyle.define([
  { tag: [tags.processingInstruction, tags.keyword], color: 'var(--code-keyword)' },
  { tag: tags.controlKeyword, color: 'var(--code-keyword)', fontWeight: 600 },
  { tag: [tags.variableName, tags.propertyName], color: 'var(--code-variable)' },
  { tag: [tags.function(tags.variableName), tags.labelName], color: 'var(--code-filter)' },
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: [tags.number, tags.atom, tags.attributeName], color: 'var(--code-number)' },
  { tag: tags.macroName, color: 'var(--code-number)', fontStyle: 'italic' },
  { tag: tags.tagName, color: 'var(--code-markup)' },
  { tag: [tags.operator, tags.punctuation], color: 'var(--text-muted)' },
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
]);

/** The editor of `@liquid-pipette/codemirror`, with the page's worker and colours. */
export const liquidEditing: Extension = [
  editorOn(service),
  syntaxHighlighting(colours),
  autocompletion({ activateOnTypingDelay: 30 }),
  Prec.low(lintGutter()),
];

export function followFindings(view: EditorView): () => void {
  return checked.subscribe((answer) => {
    const { doc } = view.state;
    if (answer?.state.text !== doc.toString()) return;
    const { findings = [], file = undefined } = answer.ok ? answer.value : {};
    const reworded = findings.map((one) => ({ ...one, message: messageOf(one) }));
    view.dispatch({ effects: showFindings.of({ doc, file, findings: reworded }) });
  });
}

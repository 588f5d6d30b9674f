import {
  acceptCompletion,
  autocompletion,
  pickedCompletion,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Completion } from '@liquid-pipette/core/internal-editor';
import { completionCard } from './cards.js';
import { currentService } from './currentService.js';

/** CodeMirror's own, for which a theme has icons. */
const TYPES: Record<Completion['kind'], string> = {
  variable: 'variable',
  property: 'property',
  filter: 'function',
  tag: 'keyword',
  keyword: 'keyword',
  value: 'enum',
};

function optionOf(completion: Completion, rank: number): Option {
  const { label, kind, edit, detail, about, warning } = completion;
  return {
    label,
    type: TYPES[kind],
    detail: warning ?? (detail === label ? undefined : detail),
    // Among equal matches, the best stays first.
    sortText: String(rank).padStart(6, '0'),
    info: (about && about !== detail) || warning ? () => completionCard(completion) : undefined,
    // The offsets hold, since a list with no `validFor` is asked for again after each edit.
    apply: (view, option) =>
      view.dispatch({
        changes: { from: edit.start, to: edit.end, insert: edit.text },
        selection: { anchor: edit.start + edit.text.length },
        annotations: pickedCompletion.of(option),
        userEvent: 'input.complete',
        scrollIntoView: true,
      }),
  };
}

async function suggest(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  // An answer for a text that has changed since is dropped, and asked for again.
  context.addEventListener('abort', () => undefined, { onDocChange: true });
  const offered = await state
    .facet(currentService)
    .complete(state.doc.toString(), pos, !explicit)
    // The findings say what is wrong.
    .catch(() => []);
  const [first] = offered;
  return first ? { from: first.typed.start, options: offered.map(optionOf) } : null;
}

const SOURCES = [{ autocomplete: suggest }];

/** It sets no option of `autocompletion`, since CodeMirror refuses one that the host sets otherwise. */
export const completion: Extension = [
  autocompletion(),
  EditorState.languageData.of(() => SOURCES),
  // With no list open, Tab does what it did.
  Prec.high(keymap.of([{ key: 'Tab', run: acceptCompletion }])),
];

import {
  acceptCompletion,
  autocompletion,
  pickedCompletion,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Completion } from '@liquid-pipette/workspace/editor';
import { call } from '../worker/call.js';
import { completionCard } from './cards.js';

/** After anything else, a list would only stand in the way of Enter. */
const INVITES = /(?:[\p{L}\d_$.['"]|(?:\||\{[{%#]-?) *)$/u;

function optionOf(completion: Completion): Option {
  const { label, kind, edit, detail, about, warning } = completion;
  const usage = detail === label ? undefined : detail;
  return {
    label,
    type: warning ? `${kind} unhosted` : kind,
    detail: warning ? 'not in hosted Connect' : usage,
    info: about || warning ? () => completionCard(completion) : undefined,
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
  if (!explicit && !INVITES.test(state.sliceDoc(Math.max(0, pos - 8), pos))) return null;
  // An answer for a text that has changed since is dropped, and asked for again.
  context.addEventListener('abort', () => undefined, { onDocChange: true });
  const reply = await call('complete', pos);
  const [first] = reply?.ok ? reply.value : [];
  if (!reply?.ok || !first) return null;
  return { from: first.typed.start, options: reply.value.map(optionOf) };
}

export const completion: Extension = [
  autocompletion({
    override: [suggest],
    activateOnTypingDelay: 30,
    // Among equal matches, the workspace's order stays.
    compareCompletions: () => 0,
    optionClass: ({ type }) => (type?.endsWith('unhosted') ? 'option-unhosted' : ''),
  }),
  // With no list open, Tab still leaves the editor.
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
];

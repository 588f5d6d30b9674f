import { language as hostLanguage } from '@codemirror/language';
import {
  Facet,
  Prec,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
} from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Language } from '../service/Service.js';
import { colourSpans, type ColourSpan } from './colourSpans.js';
import { classOf, palette } from './palette.js';

/** The whole text is read at each edit, which would slow the typing in a longer one. */
const MAX_LENGTH = 300_000;

/** What is known before the first check. With neither this nor `setLanguage`, nothing is coloured. */
export const firstLanguage = Facet.define<Language, Language | undefined>({
  combine: ([first]) => first,
});
export const setLanguage = StateEffect.define<Language>();

const languages = StateField.define<Language | undefined>({
  create: (state) => state.facet(firstLanguage),
  update(known, { effects }) {
    const told = effects.find((effect) => effect.is(setLanguage))?.value;
    return told && JSON.stringify(told) !== JSON.stringify(known) ? told : known;
  },
});

export function languageIn(state: EditorState): Language | undefined {
  return state.field(languages, false);
}

const spans = Facet.define<ColourSpan[], ColourSpan[]>({ combine: ([first = []]) => first });

function spansOf(state: EditorState): ColourSpan[] {
  const language = state.field(languages);
  if (!language) return [];
  // A language of the host's colours the text around the Liquid.
  const format = state.facet(hostLanguage) ? 'text' : language.format;
  return colourSpans(state.doc.sliceString(0, MAX_LENGTH), format, language.syntax);
}

function inView({ state, viewport }: EditorView, wanted: (type: string) => boolean): DecorationSet {
  const marks = state
    .facet(spans)
    .filter(({ type, start, end }) => end > viewport.from && start < viewport.to && wanted(type))
    .map(({ type, start, end }) =>
      Decoration.mark({ class: classOf(type, state) }).range(start, end),
    );
  return Decoration.set(marks, true);
}

/** Colours Liquid, and the HTML, XML, JSON or CSV around it. */
export const highlighting: Extension = [
  languages,
  spans.compute(['doc', languages, hostLanguage], spansOf),
  palette,
  // The earlier set is the inner one in the page, and its colour is the one that shows.
  Prec.highest([
    EditorView.decorations.of((view) => inView(view, (type) => type !== 'liquid')),
    EditorView.decorations.of((view) => inView(view, (type) => type === 'liquid')),
  ]),
];

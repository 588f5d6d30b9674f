import './highlighting.css';
import type { Syntax } from '@liquid-pipette/workspace/tokens';
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Format } from '../state/Work.js';
import { colourSpans, type ColourSpan } from './colourSpans.js';

interface Language {
  format: Format;
  syntax: Syntax;
}

/** The whole text is read at each edit, which would slow the typing in a longer one. */
const MAX_LENGTH = 300_000;

export const setLanguage = StateEffect.define<Language>();

const colours = StateField.define<{ language?: Language; spans: ColourSpan[] }>({
  create: () => ({ spans: [] }),
  update(value, { effects, docChanged, newDoc }) {
    const language = effects.find((effect) => effect.is(setLanguage))?.value ?? value.language;
    if (!language || (language === value.language && !docChanged)) return value;
    const start = newDoc.sliceString(0, MAX_LENGTH);
    return { language, spans: colourSpans(start, language.format, language.syntax) };
  },
});

function inView({ state, viewport }: EditorView, wanted: (type: string) => boolean): DecorationSet {
  const marks = state
    .field(colours)
    .spans.filter(
      ({ type, start, end }) => end > viewport.from && start < viewport.to && wanted(type),
    )
    .map(({ type, start, end }) => Decoration.mark({ class: `colour-${type}` }).range(start, end));
  return Decoration.set(marks, true);
}

/** Colours Liquid, and the XML, JSON or CSV around it, once `setLanguage` has said which. */
export const highlighting: Extension = [
  colours,
  // The later set is the outer one in the page.
  EditorView.decorations.of((view) => inView(view, (type) => type !== 'liquid')),
  EditorView.decorations.of((view) => inView(view, (type) => type === 'liquid')),
];

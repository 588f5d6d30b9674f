import { highlightingFor } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags, type Tag } from '@lezer/highlight';
import type { ColourSpan } from './colourSpans.js';

/** For light and for dark. Each has a contrast of at least 4.5. */
const COLOURS = {
  purple: ['#7030c0', '#cdb0ff'],
  blue: ['#1250a8', '#8fc2ff'],
  pink: ['#a3226b', '#ff9fd0'],
  green: ['#17672f', '#93dba4'],
  orange: ['#9a4300', '#ffb77a'],
  teal: ['#0b6470', '#7accd4'],
  grey: ['#53616c', '#a0aeb9'],
};

/** The tag by which a theme knows each type, and our colour for a theme that gives it none. */
const STYLES: Record<Exclude<ColourSpan['type'], 'liquid'>, [Tag, keyof typeof COLOURS]> = {
  delimiter: [tags.processingInstruction, 'purple'],
  tag: [tags.controlKeyword, 'purple'],
  keyword: [tags.keyword, 'purple'],
  variable: [tags.variableName, 'blue'],
  property: [tags.propertyName, 'blue'],
  filter: [tags.function(tags.variableName), 'pink'],
  argument: [tags.labelName, 'pink'],
  string: [tags.string, 'green'],
  number: [tags.number, 'orange'],
  literal: [tags.atom, 'orange'],
  operator: [tags.operator, 'grey'],
  punctuation: [tags.punctuation, 'grey'],
  comment: [tags.comment, 'grey'],
  placeholder: [tags.macroName, 'orange'],
  markup: [tags.tagName, 'teal'],
  attribute: [tags.attributeName, 'orange'],
  value: [tags.attributeValue, 'green'],
  note: [tags.comment, 'grey'],
};

export function classOf(type: ColourSpan['type'], state: EditorState): string {
  if (type === 'liquid') return 'cm-liquid';
  const [tag, colour] = STYLES[type];
  return `cm-liquid-${type} ${highlightingFor(state, [tag]) ?? `cm-liquid-${colour}`}`;
}

export const palette: Extension = EditorView.baseTheme({
  '.cm-liquid': { padding: '1px 0', borderRadius: '3px', background: '#9a6bff12' },
  ...Object.fromEntries(
    Object.entries(COLOURS).flatMap(([name, [light, dark]]) => [
      [`&light .cm-liquid-${name}`, { color: light }],
      [`&dark .cm-liquid-${name}`, { color: dark }],
    ]),
  ),
});

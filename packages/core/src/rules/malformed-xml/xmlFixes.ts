import { leavesOf, type Sketch, type Text } from '../../document/sketch/Sketch.js';
import type { Document, Edit } from '../RuleDefinition.js';
import type { Violation } from '../shared/wellFormed/Reader.js';

/** What to do about a violation, with the edits where there is one way. */
export function remedyFor(
  { remedy, span }: Violation,
  sketch: Sketch,
  document: Document,
): { advice?: string; fix?: Edit[] } {
  if (!remedy) return {};
  const texts = leavesOf(sketch).filter((leaf) => leaf.type === 'text');
  const at = texts.findIndex(
    ({ token, start, text }) =>
      token.file === span.file && start <= span.begin && span.begin < start + text.length,
  );
  const holder = texts[at];
  if (!holder) return {};
  // A capture may be used in other ways too.
  const isOurs = ({ token, isCaptured }: Text): boolean => token.file === span.file && !isCaptured;
  if (remedy === 'ampersand')
    return isOurs(holder) ? { fix: [{ start: span.begin, end: span.end, text: '&amp;' }] } : {};

  const lead = { ...holder, text: holder.text.slice(0, span.begin - holder.start) };
  const before = [...texts.slice(0, at), lead].filter(({ text }) => text);
  if (before.some(({ text }) => text.trim())) return { advice: 'Move it to the top.' };
  const followsTag = before.some(({ token }) => token.begin > 0);
  return {
    advice: followsTag ? 'End the tags above it with "-%}".' : 'Remove the white space above it.',
    fix: before.every(isOurs) ? before.map((text) => trim(text, document)) : undefined,
  };
}

function trim({ token, start, text }: Text, { liquid }: Document): Edit {
  const { tagDelimiterRight, greedy } = liquid.options;
  const dash = token.begin - tagDelimiterRight.length;
  const followsTag =
    start === token.begin && dash > 0 && token.input.startsWith(tagDelimiterRight, dash);
  return followsTag && greedy
    ? { start: dash, end: dash, text: '-' }
    : { start, end: start + text.length, text: '' };
}

import type { SourceText } from '@liquid-pipette/core';
import { EVENT_ID, parseEvents, SCALAR_STYLE, YAMLException, type Event } from 'js-yaml';
import { syntaxError } from './syntaxError.js';

/** Well within the stack, for this parser and for what walks the value. */
const MAX_DEPTH = 1000;
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const LEADING_COMMENTS = /^(?:[ \t\r\n\ufeff]+|#.*)*/;
const TAB_AFTER_TEXT = /\t(?<=\S[ \t]+)/g;
/** A line that starts with one, unless it is the first of a `|` text, and so sets the indentation. */
const CLOSING_BRACKET_LINE = /(?<=\n)(?=[ \t]*[\]}])(?<!\s[|>][-+\d]*(?:[ \t]+#.*)?\s*)/g;
/** Takes a closing bracket past the indentation that the parser wants. */
const PADDING = ' '.repeat(64);
const QUOTED: number[] = [SCALAR_STYLE.SINGLE_QUOTED, SCALAR_STYLE.DOUBLE_QUOTED];

/**
 * The nodes of a YAML text in order, as offsets. Real files have things that the parser refuses, such
 * as control characters. Those are hidden from it, and values are read from the text as given.
 */
export function toEvents(text: string, source: SourceText): Event[] {
  const printable = text
    .replace(UNPRINTABLE, '_')
    .replace(LEADING_COMMENTS, (comments) => comments.replace(/^\ufeff/gm, '\n'));
  let parsed = parseIndented(printable, []);
  if (parsed instanceof YAMLException && parsed.reason === 'deficient indentation')
    parsed = parseLooseBrackets(printable);
  if (Array.isArray(parsed)) return parsed;
  throw syntaxError(parsed.reason, Math.min(parsed.mark?.position ?? 0, text.length), source);
}

/** Allows a tab between brackets, an indented first bracket, and a closing one at any indentation. */
function parseLooseBrackets(given: string): Event[] | YAMLException {
  const text = given
    .replace(TAB_AFTER_TEXT, ' ')
    .replace(LEADING_COMMENTS, (comments) =>
      /[[{]/.test(given.charAt(comments.length)) ? comments.replace(/ $/, '\n') : comments,
    );
  const lines = Array.from(text.matchAll(CLOSING_BRACKET_LINE), ({ index }) => index);
  const parsed = parseIndented(text, lines);
  if (!Array.isArray(parsed)) return parsed;
  // A bracket that has become a part of an unquoted text closes nothing, and must be judged where it stands.
  const closing = outsideUnquoted(lines, parsed);
  return closing.length < lines.length ? parseIndented(text, closing) : parsed;
}

/** Parses with padding put in at each of some ascending offsets. The result is of the text as given. */
function parseIndented(text: string, lines: readonly number[]): Event[] | YAMLException {
  const indented = [0, ...lines].map((from, at) => text.slice(from, lines[at])).join(PADDING);
  const moved = lines.map((offset, at) => offset + at * PADDING.length);
  const original = (offset: number): number => {
    const count = countBelow(moved, offset);
    // An offset inside the padding is that of its line.
    return count ? Math.max(offset - count * PADDING.length, lines[count - 1] as number) : offset;
  };
  try {
    const events = parseEvents(indented, { maxDepth: MAX_DEPTH });
    if (lines.length) for (const event of events) move(event, original);
    return events;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.mark) error.mark.position = original(error.mark.position);
    return error;
  }
}

function move(event: Event, to: (offset: number) => number): void {
  if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return;
  if (event.anchorStart >= 0)
    [event.anchorStart, event.anchorEnd] = [to(event.anchorStart), to(event.anchorEnd)];
  if (event.type === EVENT_ID.ALIAS) return;
  if (event.tagStart >= 0) [event.tagStart, event.tagEnd] = [to(event.tagStart), to(event.tagEnd)];
  if (event.type !== EVENT_ID.SCALAR) event.start = to(event.start);
  else [event.valueStart, event.valueEnd] = [to(event.valueStart), to(event.valueEnd)];
}

function outsideUnquoted(offsets: readonly number[], events: readonly Event[]): number[] {
  const outside: number[] = [];
  let at = 0;
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR || QUOTED.includes(event.style)) continue;
    for (let offset; (offset = offsets[at] ?? Infinity) < event.valueEnd; at++)
      if (offset < event.valueStart) outside.push(offset);
  }
  return outside.concat(offsets.slice(at));
}

function countBelow(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ascending[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

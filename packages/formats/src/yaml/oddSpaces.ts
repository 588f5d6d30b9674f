// Text that is copied from a web page, a mail or Word has spaces that YAML takes for letters.
import { PipetteError, type Diagnostic, type SourceText } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import { EVENT_ID, SCALAR_STYLE } from 'js-yaml';
import { withoutLoneReturns } from './scalars.js';
import { toEvents } from './toEvents.js';

const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u3000]/g;
const ODD = ODD_SPACE.source;

/** In each pattern, the last character matched is the space. */
const IN_INDENT = `^[ \\t]*(?:- +)*-?${ODD}`;
/** French puts such a space on both sides of a colon, which no key has. */
const AFTER_KEY = `^[^:#\\n]*[^\\s:#]:${ODD}`;
const AT_EDGE_OF_VALUE = `: +${ODD}|${ODD}(?=#\\s|[ \\t]*\\r?$)`;

const IN_LAYOUT = new RegExp(`${IN_INDENT}|${AFTER_KEY}`, 'm');
const IN_LAYOUT_OR_AT_EDGE = new RegExp(`${IN_LAYOUT.source}|${AT_EDGE_OF_VALUE}`, 'm');

export function hasOddSpace(text: string): boolean {
  return text.search(ODD_SPACE) >= 0;
}

export function withOrdinarySpaces(text: string): string {
  return text.replace(ODD_SPACE, ' ');
}

/** For a text that can be read, though not as it looks. A space between words is left alone. */
export function oddSpaceWarnings(source: SourceText): Diagnostic[] {
  const [first, ...others] = misplacedSpaces(source);
  if (first === undefined) return [];
  const rest = others.length ? ` The file has ${plural(others.length, 'more such place')}.` : '';
  const message = `${describe(source, first)} If it is a part of the text, put the text in quotes.${rest}`;
  const location = source.locate(first, first + 1);
  return [{ rule: 'yaml-space', severity: 'warning', message, location }];
}

/** For a text that can be read only with ordinary spaces. */
export function oddSpaceError(source: SourceText): PipetteError {
  const { text } = source;
  const at = lastOffsetOf(IN_LAYOUT, text) ?? text.search(ODD_SPACE);
  const message = `This is not valid YAML. ${describe(source, at)} Check the other lines too.`;
  return PipetteError.input('invalid-yaml', message, source.locate(at, at + 1));
}

function describe({ text }: SourceText, at: number): string {
  const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
  const name = code === '00A0' ? 'a no-break space' : 'a special space';
  return `Here is ${name} (U+${code}), which YAML reads as a letter. Replace it with an ordinary space.`;
}

/** The offset of the first in each key or value that has no quotes. */
function misplacedSpaces(source: SourceText): number[] {
  const text = withoutLoneReturns(source.text);
  const offsets: number[] = [];
  for (const { start, end } of unquotedRanges(text, source)) {
    const written = text.slice(start, end);
    if (!hasOddSpace(written)) continue;
    // In a value that follows its key on one line, a colon or a dash is only text.
    const followsKey = /:[ \t]+$/.test(text.slice(Math.max(0, start - 80), start));
    const lead = followsKey ? ': ' : '';
    const at = lastOffsetOf(IN_LAYOUT_OR_AT_EDGE, lead + written);
    if (at !== undefined) offsets.push(start + at - lead.length);
  }
  return offsets;
}

function unquotedRanges(text: string, source: SourceText): { start: number; end: number }[] {
  try {
    return toEvents(text, source).flatMap((event) =>
      event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN
        ? [{ start: event.valueStart, end: event.valueEnd }]
        : [],
    );
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
    // Only the full reader can read this text, so any of it may be unquoted.
    return [{ start: 0, end: text.length }];
  }
}

/** Where the last character of the first match is. */
function lastOffsetOf(pattern: RegExp, text: string): number | undefined {
  const match = pattern.exec(text);
  return match ? match.index + match[0].length - 1 : undefined;
}

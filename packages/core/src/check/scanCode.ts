import type { Liquid } from 'liquidjs';
import { escapeRegExp, syntaxOf } from '../liquidjs/syntax.js';

export interface Range {
  start: number;
  end: number;
}

/** A tag or an output. */
export interface Code extends Range {
  /** The tag's name. Absent for an output. */
  tag?: string;
  /** Strings whose opening or closing quote is curly or has a backslash before it. */
  misquoted: Range[];
}

export interface Scan {
  code: Code[];
  text: Range[];
}

const FAMILIES = ["'‘’‚‛", '"“”„‟'];
const AFTER_STRING = /\s*(?:[\]|,):.=!<>[]|-?[%}#]|$)|\s+\w/y;
const AFTER_MISQUOTED =
  /\s*(?:[\]|,):=!<>[]|-?[%}#]|$)|\s+(?:and|or|contains|with|for|as)\b|[ \t]*\r?\n/y;

/**
 * Splits a template into code and text. Unlike LiquidJS's tokenizer it never fails, and it pairs
 * quotes as their author meant them, so it can explain what that tokenizer rejects.
 */
export function scanCode(source: string, options: Liquid['options']): Scan {
  const { tagDelimiterLeft, tagDelimiterRight, outputDelimiterLeft, outputDelimiterRight } =
    options;
  const opener = new RegExp(
    [tagDelimiterLeft, outputDelimiterLeft].map(escapeRegExp).join('|'),
    'g',
  );
  const scan: Scan = { code: [], text: [] };
  let at = 0;
  for (let match = opener.exec(source); match; match = opener.exec(source)) {
    const start = match.index;
    if (start > at) scan.text.push({ start: at, end: start });
    const inside = start + match[0].length;
    const isTag = match[0] === tagDelimiterLeft;
    const tag = isTag
      ? (/^-?\s*(#|\w*)/.exec(source.slice(inside, inside + 200))?.[1] ?? '')
      : undefined;
    const code: Code = { start, end: 0, tag, misquoted: [] };
    at = code.end = readCode(
      source,
      inside,
      isTag ? tagDelimiterRight : outputDelimiterRight,
      code,
    );
    scan.code.push(code);
    const isVerbatim = tag === 'raw' || syntaxOf(options).verbatimTags?.includes(tag ?? '');
    if (isVerbatim || tag === 'comment') {
      const closer = new RegExp(`${escapeRegExp(tagDelimiterLeft)}-?\\s*end${tag}\\b`, 'g');
      closer.lastIndex = at;
      const end = closer.exec(source)?.index ?? source.length;
      if (isVerbatim) scan.text.push({ start: at, end });
      at = end;
    }
    opener.lastIndex = at;
  }
  if (at < source.length) scan.text.push({ start: at, end: source.length });
  return scan;
}

/** Returns the offset after the closing delimiter. */
function readCode(source: string, from: number, closer: string, code: Code): number {
  let close = source.indexOf(closer, from);
  if (close < 0) return source.length;
  for (let at = from; at < close && code.tag !== '#'; at++) {
    const char = source.charAt(at);
    if (char === '#' && code.tag === 'liquid') at = Math.max(at, source.indexOf('\n', at));
    const isEscaped = char === '\\' && source[at + 1] === '"';
    const family = isEscaped ? '\\' : FAMILIES.find((quotes) => quotes.includes(char));
    if (!family) continue;

    // Only an output may hold its closing delimiter in a string.
    const proper =
      char === family[0] && !isEscaped
        ? properEnd(source, at, code.tag === undefined ? source.length : close)
        : -1;
    const meant =
      proper >= 0 &&
      follows(source, proper, AFTER_STRING) &&
      (proper <= close || meantEnd(source, at, close, family) < 0);
    const end = meant
      ? proper
      : isEscaped
        ? source.indexOf('\\"', at + 2) + 2
        : meantEnd(source, at, close, family);
    if (!meant && end > at && end <= close && (end !== proper || isEscaped))
      code.misquoted.push({ start: at, end });
    else if (!meant && char !== family[0]) code.misquoted.push({ start: at, end: at + 1 });
    at = Math.max(at, (end > at && (meant || end <= close) ? end : proper) - 1);
    if (at >= close) close = source.indexOf(closer, at + 1);
    if (close < 0) return source.length;
  }
  return close + closer.length;
}

function properEnd(source: string, start: number, limit: number): number {
  for (let at = start + 1; at < limit; at++) {
    if (source[at] === '\\') at++;
    else if (source[at] === source[start]) return at + 1;
  }
  return -1;
}

/** A quote that is followed by more text is an apostrophe, and closes nothing. */
function meantEnd(source: string, start: number, limit: number, family: string): number {
  for (let at = start + 1; at < limit; at++) {
    if (family.includes(source.charAt(at)) && follows(source, at + 1, AFTER_MISQUOTED))
      return at + 1;
  }
  return -1;
}

function follows(source: string, at: number, pattern: RegExp): boolean {
  pattern.lastIndex = at;
  return pattern.test(source);
}

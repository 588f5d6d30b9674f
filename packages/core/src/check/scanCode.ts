import type { Liquid } from 'liquidjs';
import { syntaxOf } from '../liquidjs/syntax.js';
import { escapeRegExp, matchesAt } from '../patterns.js';
import type { Range } from '../syntax/Range.js';
import { readQuoted } from '../syntax/readQuoted.js';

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

/** Enough to hold a tag's name, and the white space before it. */
const NAME_REACH = 200;
const TAG_NAME = /^-?\s*(#|\w*)/;
/** `comment` at the start of a line, or straight after the name of the `liquid` tag. */
const COMMENT_START = /(?<=(?:\n|\bliquid[ \t])[ \t]*)comment\s/y;
const COMMENT_END = /\n[ \t]*endcomment\b/;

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
    const tag = isTag ? tagNameAt(source, inside) : undefined;
    const closer = isTag ? tagDelimiterRight : outputDelimiterRight;
    const code: Code = { start, end: 0, tag, misquoted: [] };
    code.end = readCode(source, inside, closer, code);
    at = code.end;
    scan.code.push(code);
    const isVerbatim = tag === 'raw' || syntaxOf(options).verbatimTags?.includes(tag ?? '');
    if (isVerbatim || tag === 'comment') {
      const endTag = new RegExp(`${escapeRegExp(tagDelimiterLeft)}-?\\s*end${tag}\\b`, 'g');
      endTag.lastIndex = at;
      const end = endTag.exec(source)?.index ?? source.length;
      if (isVerbatim) scan.text.push({ start: at, end });
      at = end;
    }
    opener.lastIndex = at;
  }
  if (at < source.length) scan.text.push({ start: at, end: source.length });
  return scan;
}

function tagNameAt(source: string, at: number): string {
  return TAG_NAME.exec(source.slice(at, at + NAME_REACH))?.[1] ?? '';
}

/** Notes the misquoted strings of `code`, and returns the offset after its closing delimiter. */
function readCode(source: string, from: number, closer: string, code: Code): number {
  let close = source.indexOf(closer, from);
  if (close < 0) return source.length;
  if (code.tag === '#') return close + closer.length;

  for (let at = from; at < close; at++) {
    const skipped = code.tag === 'liquid' ? skipComment(source, at, close) : at;
    if (skipped > at) {
      at = skipped;
      continue;
    }
    const quoted = readQuoted(source, at, close, code.tag === undefined);
    if (!quoted) continue;
    if (quoted.isMisquoted) code.misquoted.push({ start: at, end: quoted.end });
    at = quoted.end - 1;
    // The delimiter was inside the string, so the real one comes later.
    if (at >= close) close = source.indexOf(closer, quoted.end);
    if (close < 0) return source.length;
  }
  return close + closer.length;
}

/** In a `liquid` tag: the end of the comment that starts at `at`, or `at` itself if none does. */
function skipComment(source: string, at: number, close: number): number {
  if (source[at] === '#') {
    const lineEnd = source.indexOf('\n', at);
    return lineEnd < 0 ? close : lineEnd;
  }
  if (source[at] !== 'c' || !matchesAt(source, at, COMMENT_START)) return at;
  const length = source.slice(at, close).search(COMMENT_END);
  return length < 0 ? close : at + length;
}

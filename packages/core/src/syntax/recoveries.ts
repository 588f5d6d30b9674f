import { anyOf, matchAt, matchesAt } from '../patterns.js';
import { delimitersOf, type Dialect } from './Dialect.js';
import { CLOSED_STRING } from './lex.js';
import type { Range } from './Range.js';
import { readQuoted } from './readQuoted.js';

/** A tag or an output whose end is to be found. */
interface Opened {
  tag: string;
  bodyStart: number;
  closer: string;
  /** Gets the strings that are wrongly quoted. */
  misquoted: Range[];
}

/** Makes a finder of where a statement's body stops: at its closer, if it has one. */
export type ScanRecovery = (source: string, dialect: Dialect) => (opened: Opened) => number;

export const WRONG_QUOTE = /[‘’‚‛“”„‟]|\\"/;
/** `comment` at the start of a line, or straight after the name of the `liquid` tag. */
const COMMENT_START = /(?<=(?:\n|\bliquid[ \t])[ \t]*)comment\s/y;
const COMMENT_END = /\n[ \t]*endcomment\b/;
const STRING = new RegExp(CLOSED_STRING, 'y');
/** What may follow a string that is really closed: a sign, a closing delimiter, a keyword or a new line. */
const AFTER_STRING = /\s*(?:[|,\]:)=!<>]|-?[%}#])|\s+(?:and|or|contains)\b|[ \t]*\r?\n/y;

/**
 * As LiquidJS reads the text: a tag ends at its first closer, and one that has none takes all the
 * rest. Only curly and escaped quotes are paired as they were meant, so that they can be explained.
 */
export const asParsed: ScanRecovery = (source) => {
  const mayBeMisquoted = WRONG_QUOTE.test(source);
  return ({ tag, bodyStart, closer, misquoted }) => {
    let close = indexOrEnd(source, closer, bodyStart);
    if (tag === '#' || (tag && !mayBeMisquoted)) return close;
    for (let at = bodyStart; at < close && close < source.length; at++) {
      if (tag === 'liquid') at = skipComment(source, at, close);
      const quoted = readQuoted(source, at, close, !tag);
      if (!quoted) continue;
      if (quoted.isMisquoted) misquoted.push({ start: at, end: quoted.end });
      at = quoted.end - 1;
      // The delimiter was inside the string, so the real one comes later.
      if (at >= close) close = indexOrEnd(source, closer, quoted.end);
    }
    return close;
  };
};

/** As the author means it: a string may hold a delimiter, and what is half typed ends with its line. */
export const asMeant: ScanRecovery = (source, dialect) => {
  const { tag: ofTag, output: ofOutput } = delimitersOf(dialect);
  const stopsOf = (closer: string): RegExp =>
    new RegExp(`${anyOf([closer, ofTag[0], ofOutput[0]])}|['"]`, 'g');
  const [inTag, inOutput] = [stopsOf(ofTag[1]), stopsOf(ofOutput[1])];
  const holdsDelimiter = new RegExp(anyOf([...ofTag, ...ofOutput]));

  /** The first delimiter that is outside a string. */
  function findStop(from: number, stops: RegExp): number {
    for (let match = matchAt(source, from, stops); match; match = stops.exec(source)) {
      if (match[0] !== '"' && match[0] !== "'") return match.index;
      const string = source[match.index - 1] !== '\\' && matchAt(source, match.index, STRING)?.[0];
      if (!string) continue;
      const end = match.index + string.length;
      // A quote that was left open pairs with one in some later statement.
      if (!holdsDelimiter.test(string) || matchesAt(source, end, AFTER_STRING))
        stops.lastIndex = end;
    }
    return source.length;
  }

  return ({ tag, bodyStart, closer }) => {
    const stop =
      tag === '#'
        ? indexOrEnd(source, closer, bodyStart)
        : findStop(bodyStart, tag ? inTag : inOutput);
    if (tag === 'liquid' || source.startsWith(closer, stop)) return stop;
    return bodyStart + source.slice(bodyStart, stop).search(/[\r\n]|$/);
  };
};

/** In a `liquid` tag: the end of the comment that starts at `at`, or `at` itself if none does. */
function skipComment(source: string, at: number, close: number): number {
  if (source[at] === '#') return Math.min(indexOrEnd(source, '\n', at), close);
  if (source[at] !== 'c' || !matchesAt(source, at, COMMENT_START)) return at;
  const length = source.slice(at, close).search(COMMENT_END);
  return length < 0 ? close : at + length;
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
}

import { matchesAt } from '../patterns.js';

export interface Quoted {
  /** The offset after the string. */
  end: number;
  /** Its opening or closing quote is curly, or has a backslash before it. */
  isMisquoted: boolean;
}

/** Each straight quote, followed by the curly ones that a word processor makes of it. */
const FAMILIES = ["'‘’‚‛", '"“”„‟'];
const FAMILY_OF = new Map(FAMILIES.flatMap((family) => Array.from(family, (one) => [one, family])));
const CURLY = /[‘’‚‛“”„‟]/;
const OPENING = '‘‚‛“„‟';

/** What may follow a string: a sign, the end of the tag, or a space and a word. */
const AFTER_STRING = /\s*(?:[\]|,):.=!<>[]|-?[%}#]|$)|\s+\w/y;
/** The same but stricter, since a dot or an ordinary word may also follow an apostrophe. */
const AFTER_MISQUOTED =
  /\s*(?:[\]|,):=!<>[]|-?[%}#]|$)|\s+(?:and|or|contains|with|for|as)\b|[ \t]*\r?\n/y;

/**
 * The string that starts at `start`, as its author meant it, if one does.
 * @param close Where the next closing delimiter is.
 * @param isInOutput Only an output may hold its closing delimiter in a string.
 */
export function readQuoted(
  source: string,
  start: number,
  close: number,
  isInOutput: boolean,
): Quoted | undefined {
  const char = source.charAt(start);
  if (char === '\\') return readEscapedForJson(source, start, close);
  const family = FAMILY_OF.get(char);
  if (!family) return undefined;
  if (CURLY.test(char)) {
    return { end: intendedEnd(source, start, close, family) ?? start + 1, isMisquoted: true };
  }

  const end = parsedEnd(source, start, isInOutput ? source.length : close);
  const asParsed = end === undefined ? undefined : { end, isMisquoted: false };
  const endsInside = end !== undefined && end <= close;
  const looksRight = end !== undefined && matchesAt(source, end, AFTER_STRING);
  if (looksRight && endsInside) return asParsed;

  const intended = intendedEnd(source, start, close, family);
  if (intended === undefined && looksRight) return asParsed;
  if (intended !== undefined && CURLY.test(source.charAt(intended - 1))) {
    return { end: intended, isMisquoted: true };
  }
  // Straight quotes pair as LiquidJS pairs them, whatever was meant.
  return endsInside ? asParsed : undefined;
}

/** `\"text\"`, as written by someone who took the tag for a part of the JSON string around it. */
function readEscapedForJson(source: string, start: number, close: number): Quoted | undefined {
  if (source[start + 1] !== '"') return undefined;
  const closing = source.indexOf('\\"', start + 2);
  return closing >= 0 && closing + 2 <= close ? { end: closing + 2, isMisquoted: true } : undefined;
}

/** Where LiquidJS ends the string. */
function parsedEnd(source: string, start: number, limit: number): number | undefined {
  for (let at = start + 1; at < limit; at++) {
    if (source[at] === '\\') at++;
    else if (source[at] === source[start]) return at + 1;
  }
  return undefined;
}

/** Where the author ends it. A quote that is followed by more text is an apostrophe. */
function intendedEnd(
  source: string,
  start: number,
  limit: number,
  family: string,
): number | undefined {
  // A curly pair inside a straight string is a part of its text.
  let isInInnerPair = false;
  for (let at = start + 1; at < limit; at++) {
    const char = source.charAt(at);
    if (!family.includes(char)) continue;
    if (isInInnerPair && CURLY.test(char) && !OPENING.includes(char)) isInInnerPair = false;
    else if (matchesAt(source, at + 1, AFTER_MISQUOTED)) return at + 1;
    else if (source[start] === family[0] && OPENING.includes(char)) isInInnerPair = true;
  }
  return undefined;
}

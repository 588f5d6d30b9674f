import type { FormatFamily } from '../FormatName.js';
import type { TextOrigin } from './Values.js';

const XML_TAG = String.raw`<(?![\s\d])`;
/** A whole entity, or the start of one that the next value finishes. */
const XML_ENTITY = String.raw`&(?:#?\w+;|#x?$|$)`;
/** A quote before another attribute, the end of a tag or the end of the literal. */
const XML_CLOSING_QUOTE = String.raw`["']\s*(?:[\w:-]+\s*=|\/?>|$)`;

/** A literal that escaping would change the meaning of. A bare `&` is only text. */
const MARKUP: [FormatFamily, RegExp][] = [
  ['xml', new RegExp(`${XML_TAG}|${XML_ENTITY}|${XML_CLOSING_QUOTE}`)],
  ['json', /["\\]/],
  ['csv', /["\r\n]|[,;\t|](?! )/],
];
const ORIGINS = MARKUP.map(([escapedAs, pattern]) => ({
  pattern,
  origin: { path: undefined, escapedAs },
}));
const ANY_SIGN = /[<&"'\\\r\n,;\t|]/;
const NONE: readonly TextOrigin[] = [];

/** For linting: the formats in which one of these constants may be the author's markup. */
export function markupIn(constants: readonly unknown[]): readonly TextOrigin[] {
  const holds = (pattern: RegExp, constant: unknown): boolean =>
    Array.isArray(constant)
      ? constant.some((item) => holds(pattern, item))
      : typeof constant === 'string' && pattern.test(constant);
  if (!holds(ANY_SIGN, constants)) return NONE;
  return ORIGINS.filter(({ pattern }) => holds(pattern, constants)).map(({ origin }) => origin);
}

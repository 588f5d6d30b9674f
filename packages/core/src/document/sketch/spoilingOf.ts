import { FILTERS } from '../../language/filters.js';
import type { FilterUse } from './contents.js';
import type { Content, Escaping, Spoiling } from './Sketch.js';

const XML_CODES = ['&amp;', '&lt;', '&gt;', '&#34;', '&#39;'];

/** Whether a filter, by where it stands, does to escape codes what was meant for the characters. */
export function spoilingOf(input: Content, use: FilterUse): Spoiling | undefined {
  const { escaping } = input;
  const { filter, statement } = use;
  // JSON that is cut is not well-formed, which is an error of its own.
  if (!escaping || !filter || escaping.language === 'json') return undefined;
  return breaks(input, escaping, use) ? { escaping, filter, statement } : undefined;
}

function breaks({ literals, captures }: Content, escaping: Escaping, use: FilterUse): boolean {
  const isXml = escaping.language === 'xml';
  switch (FILTERS.get(use.builtIn)?.breaksCodes) {
    // These are also how authors drop a separator of their own.
    case 'cuts':
      return !escaping.isList && !literals.length;
    case 'shortens':
      return !captures || !literals.length;
    case 'recases':
      return isXml;
    case 'searches':
      return isXml && !escaping.isList && isInCodes(use);
    default:
      return false;
  }
}

/** The sought text is a part of a code, or holds a character that has become one. */
function isInCodes({ builtIn, args: [first] }: FilterUse): boolean {
  const sought = first?.text;
  // A whole code, or the `&` of each, is sought on purpose.
  if (sought === undefined || /&#?\w+;|^&$/.test(sought)) return false;
  if (!sought) return builtIn === 'split';
  return /[&<>"']/.test(sought) || XML_CODES.some((code) => code.includes(sought));
}

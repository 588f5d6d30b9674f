import { ownValue } from '../../objects.js';
import type { PlaceRules } from './escapeByPlace.js';
import type { Format } from './Format.js';

// What XML and HTML share.

// The entities of LiquidJS's `escape`, so that adding that filter changes no byte.
const NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt' };
const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const PREDEFINED_ENTITY = String.raw`&(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);`;
export const ANY_ENTITY = String.raw`&(?:[\p{L}_][\p{L}\p{N}_.-]*|#\d+|#[xX][\da-fA-F]+);`;

/** Its group leaves the entities at the odd places of a split. */
export const ENTITY = /(&(?:[a-z][a-z\d]*|#\d+|#x[\da-f]+);)/i;
/** What LiquidJS's `escape` makes of one character. */
export const ESCAPED_CHARACTER = /^&(?:amp|lt|gt|#34|#39);$/;

export const ESCAPING_FILTERS: Format['escapedBy'] = {
  xml: { author: 'literal', only: /(&#?\w+;)/ },
  // JSON's own quotes stay, but it does nothing about `&` and `<`.
  json: { author: 'literal', only: /(")/ },
};

export function toEntities(characters: RegExp): (text: string) => string {
  return (text) =>
    text.replace(characters, (char) => `&${NAMES[char] ?? `#${char.charCodeAt(0)}`};`);
}

export function fromEntities(text: string): string | undefined {
  const parts = text.split(/<!\[CDATA\[([^]*?)]]>/);
  if (parts.some((part, at) => at % 2 === 0 && part.includes('<'))) return undefined;
  return parts.map((part, at) => (at % 2 ? part : part.replace(/&(#?\w+);/g, decode))).join('');
}

function decode(written: string, name: string): string {
  if (!name.startsWith('#')) return ownValue(CHARACTERS, name) ?? written;
  const code = Number(name.replace('#', '0'));
  return code <= 0x10ffff ? String.fromCodePoint(code) : written;
}

export function textRules(entity: string): PlaceRules {
  return {
    // A parser turns a carriage return into a line feed.
    unsafe: (data, before) => /[&<\r]/.test(data) || (before + data).includes(']]>'),
    escape: toEntities(/[&<>"'\r]/g),
    signs: /[&<]/,
    markupRunningOn: new RegExp(String.raw`^(?:${entity}|<[\p{L}_:/!?])`, 'u'),
  };
}

/** @param others What else a parser would refuse or change in an attribute. */
export function attributeRules(quote: string, entity: string, others: string): PlaceRules {
  const signs = new RegExp(`[&${quote}${others}]`);
  // A quote is markup when the end of the tag, or another attribute, follows it.
  const closing = String.raw`${quote}(?:\s*[/?]?>|\s+[\p{L}_:][\p{L}\p{N}_:.-]*\s*=)`;
  return {
    unsafe: (data) => signs.test(data),
    escape: toEntities(new RegExp(`[&<>"'${others}]`, 'g')),
    signs,
    markupRunningOn: new RegExp(`^(?:${entity}|${closing})`, 'u'),
  };
}

/** Nothing is decoded in a comment, so only its end has to be kept out. */
export const COMMENT_RULES: PlaceRules = {
  unsafe: (data, before) => /--!?>/.test(before + data) || (before.length < 2 && /^-?>/.test(data)),
  escape: toEntities(/>/g),
};

import { formatPath } from '@liquid-pipette/core';

/** A string literal. A brace is escaped, since it could end the tag. */
export function writeString(text: string, quote: string): string {
  const escaped = text
    .replace(new RegExp(`[${quote}\\\\]`, 'g'), '\\$&')
    .replace(/[\p{Cc}}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return quote + escaped + quote;
}

export function writeBrackets(name: string, quote: string): string {
  return `[${writeString(name, quote)}]`;
}

/** A step after a value: a dot and the name, or brackets where the name needs them. */
export function writeStep(name: string, quote: string, allowsDollar: boolean): string {
  const isBare = formatPath(['a', name]) === `a.${name}` && (allowsDollar || !name.includes('$'));
  return isBare ? `.${name}` : writeBrackets(name, quote);
}

/** The name at the start of a path, where `true` and its kin need brackets too. */
export function writeStart(name: string, quote: string, allowsDollar: boolean): string {
  const isBare = formatPath([name]) === name && (allowsDollar || !name.includes('$'));
  return isBare ? name : writeBrackets(name, quote);
}

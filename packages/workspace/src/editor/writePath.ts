import { formatPath } from '@liquid-pipette/core';
import { writeString } from '@liquid-pipette/core/internal';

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

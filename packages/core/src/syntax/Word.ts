import { CLOSED_STRING } from './lex.js';
import type { Range } from './Range.js';

/** A piece of code as its author sees it, whether or not LiquidJS can read it. */
export interface Word extends Range {
  /** A `path` is a name with its dots and brackets. Operators such as `and` are signs. */
  type: 'string' | 'number' | 'path' | 'range' | 'sign';
  text: string;
  /** What each of a path's brackets holds. */
  keys?: Word[][];
}

type ValueWord = Word & { type: Exclude<Word['type'], 'sign'> };

export const COMPARISONS: readonly string[] = ['==', '!=', '<', '>', '<=', '>=', 'contains'];

const WHOLE_STRING = new RegExp(`^(?:${CLOSED_STRING})$`);

export function isValue(word: Word | undefined): word is ValueWord {
  return !!word && word.type !== 'sign';
}

export function isLiteral(word: Word | undefined): boolean {
  return word?.type === 'string' || word?.type === 'number';
}

/** A path of one step. */
export function isName(word: Word | undefined): boolean {
  return word?.type === 'path' && !word.keys && !word.text.includes('.');
}

export function isOneOf(word: Word | undefined, texts: readonly string[]): boolean {
  return !!word && texts.includes(word.text);
}

/** A string that is left open runs to the end of its statement. */
export function isClosed({ text }: { text: string }): boolean {
  return WHOLE_STRING.test(text);
}

export function contentOf(string: { type: string; text: string } | undefined): string {
  return string?.type === 'string' ? string.text.slice(1, isClosed(string) ? -1 : undefined) : '';
}

export function splitWords<T extends { text: string }>(
  words: readonly T[],
  separators: readonly string[],
): T[][] {
  const parts: T[][] = [[]];
  for (const word of words) {
    if (separators.includes(word.text)) parts.push([]);
    else parts.at(-1)?.push(word);
  }
  return parts;
}

/** The words as written, with one space wherever there was any. */
export function textOf(words: readonly Word[]): string {
  return words
    .map(({ text, start }, at) => (start > (words[at - 1]?.end ?? start) ? ` ${text}` : text))
    .join('');
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closerOf(words: readonly Word[], open: number): number {
  let depth = 0;
  for (let at = open; at < words.length; at++) {
    if (words[at]?.text === '(') depth++;
    else if (words[at]?.text === ')' && --depth === 0) return at;
  }
  return -1;
}

/** The words, and those in their brackets. */
export function withKeys(words: readonly Word[]): Word[] {
  return words.flatMap((word) => (word.keys ? [word, ...withKeys(word.keys.flat())] : word));
}

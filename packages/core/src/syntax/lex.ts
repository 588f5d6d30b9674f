import type { Range } from './Range.js';

/** The smallest piece of code. Words and tokens are both made of these. */
export interface Lexeme extends Range {
  type: 'string' | 'number' | 'name' | 'sign';
  text: string;
}

/** As in LiquidJS, a name may hold `-`, `?` and most characters beyond ASCII. QuickFlo adds `$`. */
const LETTER = String.raw`(?:[\w$?\ufeff-]|[^\0-\x7f\s≠≤≥×÷])`;
export const NAME = new RegExp(`${LETTER}+`, 'y');
export const CLOSED_STRING = String.raw`'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"`;
/** One that is left open runs to the end, unless it is an apostrophe. The last form is one inside a JSON string. */
const STRING = String.raw`${CLOSED_STRING}|(?<!\w)['"][^]*|\\"[^]*?(?:\\"|$)`;
/** After a dot, digits are a name, and a second dot does not make them a fraction. */
const NUMBER = String.raw`(?<!(?<!\.)\.)[-+]?\d+(?:\.\d+)?(?!${LETTER})`;
/** Those of other languages are here too, so that a message can name them. */
const SIGN = String.raw`&amp;&amp;|&[gl]t;=?|[=!<>]+(?: =)?|&&|\|\||[-+*/]=|\+\+|\*\*|\/\/|\.\.|\S`;
const STRINGS = new RegExp(CLOSED_STRING, 'g');
const LEXEME = new RegExp(`(${STRING})|(${NUMBER})|(?!-=)(${LETTER}+)|${SIGN}`, 'g');

/** Splits code, whether or not LiquidJS can read it. What is no value is a sign. */
export function lex(source: string, { start, end }: Range): Lexeme[] {
  const code = source.slice(start, end);
  const lexemes: Lexeme[] = [];
  LEXEME.lastIndex = 0;
  for (let match = LEXEME.exec(code); match; match = LEXEME.exec(code)) {
    const from = start + match.index;
    lexemes.push({ type: typeOf(match), text: match[0], start: from, end: from + match[0].length });
  }
  return lexemes;
}

/** The same split, in much less memory. */
export function lexemeTexts(source: string, { start, end }: Range): string[] {
  return source.slice(start, end).match(LEXEME) ?? [];
}

function typeOf(match: RegExpExecArray): Lexeme['type'] {
  if (match[1]) return 'string';
  if (match[2]) return 'number';
  return match[3] ? 'name' : 'sign';
}

/** The code with its closed strings taken out, for a quick look at the rest. */
export function withoutStrings(code: string): string {
  return code.replace(STRINGS, '_');
}

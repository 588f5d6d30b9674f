import { matchAt } from './findStatements.js';
import type { Statement, Token, Word } from './Token.js';

/** As in LiquidJS, a name may hold `-`, `?` and characters beyond ASCII. QuickFlo adds `$`. */
const LETTER = String.raw`(?:[\w$?-]|[^\0-\x7f\s])`;
export const NAME = new RegExp(`${LETTER}+`, 'y');

const PATTERNS: readonly [Token['type'] | 'name', RegExp][] = [
  // The last form is a string inside a JSON string. One that is left open runs to the end.
  ['string', /'(?:\\[^]|[^'\\])*'?|"(?:\\[^]|[^"\\])*"?|\\"[^]*?(?:\\"|$)/y],
  ['number', new RegExp(String.raw`-?\d+(?:\.\d+)?(?!${LETTER})`, 'y')],
  ['name', NAME],
  ['operator', /[=!<>]+|\.\.|\|/y],
  ['punctuation', /[^]/uy],
];
const LITERALS = new Set(['true', 'false', 'nil', 'null', 'empty', 'blank']);
const OPERATOR_WORDS = new Set(['and', 'or', 'not', 'contains']);
const TAG_WORDS = new Set(['in', 'with', 'for', 'as', 'reversed']);

/** The words of a statement, up to `end`. It never fails. */
export function readWords(text: string, { tag, body }: Statement, end = body.end): Word[] {
  const code = text.slice(body.start, end);
  const words: Word[] = [];
  for (let at = skipSpace(code, 0); at < code.length; at = skipSpace(code, at)) {
    const [kind, written] =
      tag === '#' ? (['comment', code.slice(at).trimEnd()] as const) : next(code, at);
    const start = body.start + at;
    at += written.length;
    const isArgument = code[skipSpace(code, at)] === ':';
    const type = kind === 'name' ? typeOfName(written, words.at(-1), tag, isArgument) : kind;
    words.push({ type, text: written, start, end: start + written.length });
  }
  return words;
}

function next(code: string, at: number): [Token['type'] | 'name', string] {
  // After a dot, digits are a name, and a second dot does not make them a fraction.
  const isStep = code[at - 1] === '.' && code[at - 2] !== '.';
  for (const [type, pattern] of PATTERNS) {
    const written = isStep && type === 'number' ? undefined : matchAt(code, at, pattern)?.[0];
    if (written) return [type, written];
  }
  return ['punctuation', code.charAt(at)];
}

function typeOfName(
  name: string,
  before: Word | undefined,
  tag: string | undefined,
  hasColon: boolean,
): Token['type'] {
  if (!before && tag !== undefined) return 'tag';
  if (before?.text === '|') return 'filter';
  if (before?.text === '.') return 'property';
  if (hasColon) return 'argument';
  if (LITERALS.has(name)) return 'literal';
  const isTagWord = tag !== undefined && TAG_WORDS.has(name) && endsValue(before);
  return isTagWord || OPERATOR_WORDS.has(name) ? 'keyword' : 'variable';
}

export function endsValue(word: Word | undefined): boolean {
  const { type = '', text = '' } = word ?? {};
  return /^(?:variable|property|string|number|literal)$/.test(type) || text === ']' || text === ')';
}

function skipSpace(code: string, at: number): number {
  return at + (matchAt(code, at, /\s*/y)?.[0].length ?? 0);
}

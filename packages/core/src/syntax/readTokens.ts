import { lex, type Lexeme } from './lex.js';
import { rangeOf, type Range } from './Range.js';
import type { Statement } from './Statement.js';

/** A lexeme with the part that it plays, for an editor. An `argument` is the name of one. */
export interface CodeToken extends Range {
  type:
    | ('tag' | 'keyword' | 'variable' | 'property' | 'filter' | 'argument' | 'literal')
    | ('string' | 'number' | 'operator' | 'punctuation' | 'comment');
  text: string;
}

const LITERALS: readonly string[] = ['true', 'false', 'nil', 'null', 'empty', 'blank'];
const OPERATOR_WORDS = new Set(['and', 'or', 'not', 'contains']);
const TAG_WORDS = new Set(['in', 'with', 'for', 'as', 'reversed']);
const OPERATOR = /^(?:[=!<>|]|\.\.)/;

/** The tokens of a statement, with the tag's name, up to `end`. It never fails. */
export function readTokens({ source, tag, body }: Statement, end: number = body.end): CodeToken[] {
  const lexemes = lex(source, { start: body.start, end });
  if (tag === '#') {
    const { start } = rangeOf(lexemes);
    const text = source.slice(start, end).trimEnd();
    return [{ type: 'comment', text, start, end: start + text.length }];
  }
  const tokens: CodeToken[] = [];
  for (const [at, lexeme] of lexemes.entries()) {
    const type = roleOf(lexeme, tokens.at(-1), lexemes[at + 1], !!tag);
    tokens.push({ ...lexeme, type });
  }
  return tokens;
}

function roleOf(
  { type, text }: Lexeme,
  before: CodeToken | undefined,
  after: Lexeme | undefined,
  isInTag: boolean,
): CodeToken['type'] {
  if (type === 'sign') return OPERATOR.test(text) ? 'operator' : 'punctuation';
  if (type !== 'name') return type;
  if (!before && isInTag) return 'tag';
  if (before?.text === '|') return 'filter';
  if (before?.text === '.') return 'property';
  if (after?.text === ':') return 'argument';
  if (LITERALS.includes(text)) return 'literal';
  const isTagWord = isInTag && TAG_WORDS.has(text) && endsValue(before);
  return isTagWord || OPERATOR_WORDS.has(text) ? 'keyword' : 'variable';
}

export function endsValue(token: CodeToken | undefined): boolean {
  const { type = '', text = '' } = token ?? {};
  return /^(?:variable|property|string|number|literal)$/.test(type) || text === ']' || text === ')';
}

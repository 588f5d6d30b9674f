import { findStatements } from './findStatements.js';
import { readWords } from './readWords.js';
import type { Range, Statement, Syntax, Token } from './Token.js';

const PLACEHOLDER = /\{\{[^{}\n]*\}\}/g;

/** The Liquid in a text, in order, for highlighting. It takes half-typed code, and needs no LiquidJS. */
export function tokenize(text: string, syntax: Syntax = {}): Token[] {
  const statements = findStatements(text, syntax);
  const tokens = statements.flatMap((statement) => tokensOf(text, statement));
  if (syntax.hasPlaceholders) {
    for (const range of textBetween(statements, text.length))
      tokens.push(...placeholdersIn(text, range));
  }
  return tokens.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
}

function tokensOf(text: string, statement: Statement): Token[] {
  const { start, end, body, tag, content } = statement;
  // The lines of a `liquid` tag are statements of their own.
  const wordsEnd = tag === 'liquid' ? text.indexOf(tag, body.start) + tag.length : body.end;
  const tokens = readWords(text, statement, wordsEnd).map((word): Token => ({
    type: word.type,
    start: word.start,
    end: word.end,
  }));
  tokens.push({ type: 'delimiter', start, end: body.start });
  tokens.push({ type: 'delimiter', start: body.end, end });
  if (content && tag === 'comment') tokens.push({ type: 'comment', ...content });
  return tokens;
}

function textBetween(statements: readonly Statement[], length: number): Range[] {
  const ranges: Range[] = [];
  let start = 0;
  for (const statement of statements.filter(({ isLine }) => !isLine)) {
    ranges.push({ start, end: statement.start });
    start = (statement.tag === 'comment' && statement.content?.end) || statement.end;
  }
  return [...ranges, { start, end: length }];
}

function placeholdersIn(text: string, { start, end }: Range): Token[] {
  return Array.from(text.slice(start, end).matchAll(PLACEHOLDER), ({ 0: written, index }) => ({
    type: 'placeholder',
    start: start + index,
    end: start + index + written.length,
  }));
}

import type { Dialect } from './Dialect.js';
import type { Range } from './Range.js';
import { readTokens, type CodeToken } from './readTokens.js';
import { asMeant } from './recoveries.js';
import { scan } from './scan.js';
import type { Statement } from './Statement.js';

export interface Token extends Range {
  /** An `argument` is the name of one, and a `placeholder` is for the system that reads the output. */
  type: CodeToken['type'] | 'delimiter' | 'placeholder';
}

/** What differs between dialects of Liquid. Each has LiquidJS's default. */
export interface Syntax extends Dialect {
  /** `{{ }}` is a placeholder for another system. */
  hasPlaceholders?: boolean;
}

const PLACEHOLDER = /\{\{[^{}\n]*\}\}/g;

/** The Liquid in a text, in order, for highlighting. It takes half-typed code, and needs no LiquidJS. */
export function tokenize(text: string, syntax: Syntax = {}): Token[] {
  const outline = scan(text, syntax, asMeant);
  const tokens = outline.statements.flatMap(tokensOf);
  const placeholders = syntax.hasPlaceholders
    ? outline.text.flatMap((range) => placeholdersIn(text, range))
    : [];
  return [...tokens, ...placeholders]
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start);
}

function tokensOf(statement: Statement): Token[] {
  const { start, end, body, args, tag, content } = statement;
  // The lines of a `liquid` tag are statements of their own.
  const code = readTokens(statement, tag === 'liquid' && !statement.isLine ? args.start : body.end);
  const tokens = code.map(({ type, start, end }): Token => ({ type, start, end }));
  tokens.push({ type: 'delimiter', start, end: body.start });
  tokens.push({ type: 'delimiter', start: body.end, end });
  if (content && tag === 'comment') tokens.push({ type: 'comment', ...content });
  return tokens;
}

function placeholdersIn(text: string, { start, end }: Range): Token[] {
  return Array.from(text.slice(start, end).matchAll(PLACEHOLDER), ({ 0: written, index }) => ({
    type: 'placeholder',
    start: start + index,
    end: start + index + written.length,
  }));
}

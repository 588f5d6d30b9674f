import { TokenKind, type PropertyAccessToken, type Token, type Value } from 'liquidjs';
import type { FilteredValueToken, Liquid, LiquidError, QuotedToken, RangeToken } from 'liquidjs';

export type FilterToken = FilteredValueToken['filters'][number];
export type FilterArgument = FilterToken['args'][number];

/** An expression and its filters. LiquidJS has two classes for this. */
export type Pipeline = Value | FilteredValueToken;

export interface FilterCallToken {
  token: FilterToken;
  /** The implementation that was registered at parse time, when LiquidJS has bound one. */
  handler?: unknown;
  /** It was registered with `raw: true`. */
  raw?: boolean;
  liquid?: Liquid;
}

export function filterCalls(pipeline: Pipeline): readonly FilterCallToken[] {
  if ('kind' in pipeline) return pipeline.filters.map((token) => ({ token }));
  return pipeline.filters as unknown as FilterCallToken[];
}

/** LiquidJS appends `outputEscape` to an output as a filter that has no source text. */
export function isOutputEscape(token: FilterToken): boolean {
  return token.input === '';
}

export function isPipeline(value: Token | Pipeline): value is Pipeline {
  return 'initial' in value;
}

export function isPropertyAccess(token: Token | undefined): token is PropertyAccessToken {
  return token?.kind === TokenKind.PropertyAccess;
}

export function isQuoted(token: Token | undefined): token is QuotedToken {
  return token?.kind === TokenKind.Quoted;
}

export function isRange(token: Token): token is RangeToken {
  return token.kind === TokenKind.Range;
}

export function operatorOf(token: Token): string | undefined {
  return (token as { operator?: string }).operator;
}

/** Literals and the names in a path carry their value. */
export function hasContent(token: Token): token is Token & { content: unknown } {
  return 'content' in token;
}

/** The text of a node between tags, after whitespace control. */
export function textOf(token: Token): string {
  return (token as Token & { getContent(): string }).getContent();
}

/** Where that text starts. */
export function textStart(token: Token): number {
  return token.begin + (token as Token & { trimLeft: number }).trimLeft;
}

/** The errors inside the one that `catchAllErrors` throws. */
export function collectedErrors(error: LiquidError): LiquidError[] {
  const { errors } = error as { errors?: LiquidError[] };
  return errors ? errors.flatMap(collectedErrors) : [error];
}

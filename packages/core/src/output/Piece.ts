import type { Span } from '../diagnostics/Span.js';

/** Who wrote a run of text, which decides how it is escaped. */
export type Author =
  /** It came from the data, and is always text. */
  | 'data'
  /** A literal that a filter added to data. It is markup, unless the output is malformed with it. */
  | 'argument'
  /** Another literal, or what an escaping filter made. It is markup wherever it can be. */
  | 'literal'
  /** An entity of HTML in the data, which `strip_html` has left. It stands for its character. */
  | 'entity'
  /** Text between tags, and what `raw` or a tag vouches for. It is never changed. */
  | 'template';

/** A run of output, with where it came from. */
export interface Piece {
  readonly text: string;
  readonly author: Author;
  /** The statement that wrote it. Absent while it is only part of a value. */
  readonly origin: Span | undefined;
  /** The pieces that one run of one output wrote share a number above 0. */
  readonly print: number;
  /** The text stands in the template just so, from this offset. */
  readonly verbatimAt: number | undefined;
}

/** A loop, because V8's optimised `map` makes another kind of array, which slows the code that reads it. */
export function textsOf(pieces: readonly Piece[]): string[] {
  const texts: string[] = [];
  for (const { text } of pieces) texts.push(text);
  return texts;
}

// Every field is always set, in one order, so that V8 keeps one hidden class for all.
export function pieceOf(
  text: string,
  author: Author,
  origin?: Span,
  print = 0,
  verbatimAt?: number,
): Piece {
  return { text, author, origin, print, verbatimAt };
}

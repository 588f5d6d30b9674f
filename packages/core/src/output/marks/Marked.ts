import { pieceOf, type Author, type Piece } from '../Piece.js';

/** A text, and who wrote each part of it. LiquidJS only ever gets the text. */
export class Marked {
  #text: string | undefined;

  constructor(
    readonly pieces: readonly Piece[],
    text?: string,
  ) {
    this.#text = text;
  }

  static of(text: string, author: Author): Marked {
    return new Marked([pieceOf(text, author)], text);
  }

  static join(parts: readonly Marked[], separator?: Marked): Marked {
    return new Marked(
      parts.flatMap(({ pieces }, at) =>
        at && separator ? [...separator.pieces, ...pieces] : pieces,
      ),
    );
  }

  get text(): string {
    return (this.#text ??= this.pieces.map(({ text }) => text).join(''));
  }

  toString(): string {
    return this.text;
  }

  slice(start: number, end = this.text.length): Marked {
    return this.cut([[start, end]])[0] ?? this;
  }

  /** The parts at some ranges, which must be in order. */
  cut(ranges: readonly (readonly [start: number, end: number])[]): Marked[] {
    let index = 0;
    let offset = 0;
    return ranges.map(([start, end]) => {
      const part: Piece[] = [];
      for (; index < this.pieces.length && offset < end; index++) {
        const piece = this.pieces[index] as Piece;
        const from = Math.max(start - offset, 0);
        const text = piece.text.slice(from, end - offset);
        const verbatimAt = piece.verbatimAt === undefined ? undefined : piece.verbatimAt + from;
        if (text) part.push({ ...piece, text, verbatimAt });
        // The next range may start in this piece.
        if (offset + piece.text.length > end) break;
        offset += piece.text.length;
      }
      return new Marked(part);
    });
  }

  /** The parts between some ranges, which must be in order. */
  around(ranges: readonly (readonly [start: number, end: number])[]): Marked[] {
    const starts = [0, ...ranges.map(([, end]) => end)];
    return this.cut(starts.map((start, at) => [start, ranges[at]?.[0] ?? this.text.length]));
  }

  withAuthors(authorOf: (piece: Piece) => Author): Marked {
    return new Marked(
      this.pieces.map((piece) => ({ ...piece, author: authorOf(piece) })),
      this.#text,
    );
  }
}

export function rangesOf(text: string, pattern: RegExp): [start: number, end: number][] {
  return Array.from(text.matchAll(pattern), (found) => [
    found.index,
    found.index + found[0].length,
  ]);
}

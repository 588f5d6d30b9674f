import type { Location } from '../diagnostics/Location.js';
import { spanLocator } from '../diagnostics/Span.js';
import { NO_NOTES, type Escaped, type Format, type Note } from './formats/Format.js';
import { textsOf, type Piece } from './Piece.js';

/** Pieces joined into an output. This is the one place where data is escaped. */
export class Assembled implements Escaped {
  readonly text: string;
  readonly texts: readonly string[];
  readonly notes: readonly Note[];
  readonly fault: Escaped['fault'];
  #locator: ReturnType<typeof spanLocator> | undefined;
  #ends: number[] | undefined;

  /** @param format Without one, nothing is escaped. */
  constructor(
    readonly pieces: readonly Piece[],
    format: Format | undefined,
  ) {
    const escaped = format?.escape(pieces);
    this.texts = escaped?.texts ?? textsOf(pieces);
    this.notes = escaped?.notes ?? NO_NOTES;
    this.fault = escaped?.fault;
    this.text = this.texts.join('');
  }

  /** The index of the piece that holds the character at `offset`, or else of the last. */
  pieceAt(offset: number): number {
    const last = Math.min(offset, this.text.length - 1);
    return this.#endsOfPieces().findIndex((end) => end > last);
  }

  startOf(piece: number): number {
    return this.#endsOfPieces()[piece - 1] ?? 0;
  }

  /** The place in the template that wrote the character at `offset`. */
  locate(offset: number): Location | undefined {
    const index = this.pieceAt(offset);
    const { origin, verbatimAt, text = '' } = this.pieces[index] ?? {};
    if (!origin || verbatimAt === undefined) return this.locatePiece(index);
    const begin = verbatimAt + Math.min(offset - this.startOf(index), text.length - 1);
    this.#locator ??= spanLocator();
    return this.#locator({ input: origin.input, file: origin.file, begin, end: begin + 1 });
  }

  locatePiece(index: number): Location | undefined {
    const origin = this.pieces[index]?.origin;
    return origin && (this.#locator ??= spanLocator())(origin);
  }

  /** An output that printed nothing in the white space around `offset`. */
  blankNear(offset: number): Location | undefined {
    const { text } = this;
    const from = text.slice(0, offset).trimEnd().length;
    // A comma with nothing after it is reported at the comma, but the blank follows it.
    const after = text[offset] === ',' ? offset + 1 : offset;
    const to = text.length - text.slice(after).trimStart().length;
    const blank = this.pieces.findIndex((piece, at) => {
      const start = this.startOf(at);
      return piece.author === 'data' && !piece.text && start >= from && start <= to;
    });
    return this.locatePiece(blank);
  }

  #endsOfPieces(): number[] {
    if (!this.#ends) {
      this.#ends = [];
      for (const { length } of this.texts) this.#ends.push((this.#ends.at(-1) ?? 0) + length);
    }
    return this.#ends;
  }
}

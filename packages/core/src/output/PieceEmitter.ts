import { toValue, type Emitter } from 'liquidjs';
import type { Span } from '../analysis/report/Span.js';
import { overLimit, type Limits } from '../render/limits.js';
import { Markup, printValue, type Piece } from './Markup.js';

// A piece takes memory however short its text is.
const PIECE_COST = 32;

/** Collects output as pieces. What tags write by themselves is markup. */
export class PieceEmitter implements Emitter {
  readonly pieces: Piece[] = [];
  /** The statement that is writing. */
  origin: Span | undefined;

  /** LiquidJS returns this from each body, where nothing uses it. */
  readonly buffer = '';

  #length = 0;
  #counted = 0;

  constructor(private readonly limits: Limits) {}

  write(value: unknown): void {
    addPieces(this.pieces, value, false, this.origin);
    this.measure();
  }

  /** Must follow each addition to `pieces`. */
  measure(): void {
    while (this.#counted < this.pieces.length) {
      this.#length += Math.max(this.pieces[this.#counted++]?.text.length ?? 0, PIECE_COST);
    }
    if (this.#length > this.limits.outputLength) throw overLimit('outputLength', this.limits);
  }
}

export function addPieces(
  pieces: Piece[],
  value: unknown,
  isData: boolean,
  origin: Span | undefined,
): void {
  if (value instanceof Markup && value.pieces.length) {
    for (const piece of value.pieces) {
      const { text, isEscaped } = piece;
      pieces.push(piece.origin ? piece : { text, isData: piece.isData, isEscaped, origin });
    }
    return;
  }
  const plain: unknown = toValue(value);
  if (Array.isArray(plain) && plain.length) {
    for (const item of plain) addPieces(pieces, item, isData, origin);
  } else pieces.push({ text: printValue(plain), isData, isEscaped: false, origin });
}

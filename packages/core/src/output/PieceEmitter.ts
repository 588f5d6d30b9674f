import { toValue, type Emitter } from 'liquidjs';
import type { Span } from '../analysis/report/Span.js';
import { Markup, printValue, type Piece } from './Markup.js';

/** Collects output as pieces. What tags write by themselves is markup. */
export class PieceEmitter implements Emitter {
  readonly pieces: Piece[] = [];
  /** The statement that is writing. */
  origin: Span | undefined;

  /** LiquidJS returns this from each body, where nothing uses it. */
  readonly buffer = '';

  write(value: unknown): void {
    addPieces(this.pieces, value, false, this.origin);
  }
}

export function addPieces(
  pieces: Piece[],
  value: unknown,
  isData: boolean,
  origin: Span | undefined,
): void {
  if (value instanceof Markup && value.pieces.length) {
    for (const piece of value.pieces) pieces.push(piece.origin ? piece : { ...piece, origin });
    return;
  }
  const plain: unknown = toValue(value);
  if (Array.isArray(plain) && plain.length) {
    for (const item of plain) addPieces(pieces, item, isData, origin);
  } else pieces.push({ text: printValue(plain), isData, origin });
}

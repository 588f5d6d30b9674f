import type { Landing } from '../analysis/FormatName.js';
import type { Span } from '../diagnostics/Span.js';
import { overLimit } from '../limits/limits.js';
import { printValue } from '../liquidjs/values.js';
import { Cursor, type Format } from './formats/Format.js';
import { Marked } from './marks/Marked.js';
import { printed } from './marks/markResult.js';
import type { Operand } from './marks/Marks.js';
import { byParts } from './marks/recognise.js';
import { pieceOf, type Piece } from './Piece.js';
import { printKept, TextEmitter } from './TextEmitter.js';
import type { Tracing } from './Tracing.js';

// A piece takes memory however short its text is.
const PIECE_COST = 32;

/** Collects output as pieces, beside the text that LiquidJS would have. */
export class PieceEmitter extends TextEmitter {
  readonly pieces: Piece[] = [];
  /** The tag that is writing. */
  origin: Span | undefined;
  /** The renders from this one on were made for a custom tag that is running. */
  firstRender = Infinity;
  #cursor: Cursor | undefined;
  #passed = 0;

  constructor(
    readonly tracing: Tracing,
    keepsType: boolean,
  ) {
    super(tracing.limits, keepsType);
  }

  /** What a tag writes by itself is markup, but for the bodies that it passes on. */
  override write(written: unknown): void {
    if (!(written instanceof Marked) && this.#keeps(written)) return;
    const pieces =
      written instanceof Marked
        ? written.pieces
        : byParts(printValue(written), this.tracing.renders.slice(this.firstRender), 'template');
    for (const piece of pieces) {
      this.add(piece.origin ? piece : pieceOf(piece.text, piece.author, this.origin));
    }
  }

  /** Writes the value of an output, and returns its text. */
  print(operand: Operand, origin: Span): string {
    const { value } = operand;
    const { marks } = this.tracing;
    if (this.#keeps(value)) return printKept(value);
    const print = ++this.tracing.prints;
    if (Array.isArray(value) && value.length > 1) (this.tracing.bareLists ??= new Set()).add(print);

    const marked = operand.marked ?? (marks.hasItems(value) ? printed(operand, marks) : undefined);
    if (!marked?.text) {
      const text = printValue(value);
      this.add(pieceOf(text, 'data', origin, print));
      return text;
    }
    for (const piece of marked.pieces) {
      this.add(piece.origin ? piece : pieceOf(piece.text, piece.author, origin, print));
    }
    return marked.text;
  }

  /** Where in the output the next piece will land. */
  placeIn(format: Format): Landing {
    this.#cursor ??= new Cursor(format.grammar(''));
    for (; this.#passed < this.pieces.length; this.#passed++) {
      const { text, author } = this.pieces[this.#passed] as Piece;
      if (author !== 'data') this.#cursor.pass(text);
    }
    return this.#cursor.place;
  }

  add(piece: Piece): void {
    this.append(piece.text);
    if (this.pieces.push(piece) * PIECE_COST > this.limits.outputLength) {
      throw overLimit('outputLength', this.limits);
    }
  }

  #keeps(value: unknown): boolean {
    if (!this.keepsType || !this.keep(value)) return false;
    this.pieces.push(pieceOf(printKept(this.buffer), 'data', this.origin, ++this.tracing.prints));
    return true;
  }
}

import { plural } from '../../../diagnostics/wording.js';
import { escapeRegExp } from '../../../patterns.js';
import type { Piece } from '../../Piece.js';
import type { Escaped, Note } from '../Format.js';

interface Settings {
  delimiter: string;
  /** The template itself puts a space after its delimiters. */
  isSpaced: boolean;
  escapesFormulas: boolean;
}

/** A part of a cell's content. */
interface Part {
  piece: number;
  text: string;
  /**
   * `data`, and `text` from a literal, must read back as they are. `written` is the author's own CSV,
   * and `escaped` a quote that the author has doubled.
   */
  is: 'data' | 'text' | 'written' | 'escaped';
}

const FORMULA = /^[=+@\t\r-][^]/;
const NUMBER = /^[+-]?(?:\d[\d.,]*|\.\d+)(?:e[+-]?\d+)?%?$/i;
const FORMULA_NOTE =
  'A spreadsheet would run this cell as a formula, so it was given a leading apostrophe. If no spreadsheet will open the file, set "escapeFormulas" to false.';

/**
 * The rule of `escapeByPlace`, for CSV. Quoting a cell changes the text before its data too, so
 * each cell is held back until its end.
 */
export class CsvWriter {
  readonly #texts: string[];
  readonly #notes: Note[] = [];
  readonly #signs: RegExp;
  #fault: Escaped['fault'];

  #state: 'start' | 'bare' | 'quoted' | 'closed' = 'start';
  #parts: Part[] = [];
  #cellsInRow = 1;
  #rowHasData = false;
  #isFirstRow = true;
  /** Known when the first row is a header that the template spells out. */
  #columns: number | undefined;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly settings: Settings,
  ) {
    this.#texts = pieces.map(() => '');
    this.#signs = new RegExp(`(["\\r\\n\\ufeff${escapeRegExp(settings.delimiter)}])`);
  }

  write(): Escaped {
    for (const [index, { text, author }] of this.pieces.entries()) {
      this.#rowHasData ||= author === 'data';
      if (author === 'data') this.#add(index, text, 'data');
      else
        this.#readAuthored(index, text.split(this.#signs).filter(Boolean), author !== 'template');
    }
    const last = this.pieces.length - 1;
    if (this.#state === 'quoted')
      this.#fail(
        this.#parts[0]?.piece ?? last,
        'A quoted cell is never closed. Add its closing quote.',
      );
    if (!this.#isBlankLine) this.#checkLength(last);
    this.#endCell();
    return { texts: this.#texts, notes: this.#notes, fault: this.#fault };
  }

  /** @param words Each sign is a word of its own. */
  #readAuthored(piece: number, words: readonly string[], isLiteral: boolean): void {
    for (let at = 0; at < words.length; at++) {
      const word = words[at] as string;
      const following = words[at + 1];
      if (word !== '"') this.#readWord(piece, word, isLiteral, following);
      else if (following === '"' && this.#takesDoubledQuote(isLiteral)) {
        this.#add(piece, '""', 'escaped');
        at++;
      } else this.#readQuote(piece, isLiteral, following);
    }
  }

  /** At the start of a cell, `""` is an empty cell and not an escaped quote. */
  #takesDoubledQuote(isLiteral: boolean): boolean {
    return this.#state === 'quoted' || (isLiteral && this.#state !== 'start');
  }

  #readWord(piece: number, word: string, isLiteral: boolean, following: string | undefined): void {
    const { delimiter, isSpaced } = this.settings;
    if (word === '\ufeff' && this.#state === 'start') return this.#emit(piece, word);
    const isBreak = word === '\n' || word === '\r';
    const isSeparator = this.#state !== 'quoted' && (isBreak || word === delimiter);
    if (!isSeparator) return this.#add(piece, word, 'written');
    // As in `join: ', '`, which makes a phrase and not a row.
    const isInPhrase = isLiteral && !isBreak && !isSpaced && following?.startsWith(' ');
    if (isInPhrase) this.#add(piece, word, 'text');
    else this.#readSeparator(piece, word, isBreak);
  }

  #readQuote(piece: number, isLiteral: boolean, following: string | undefined): void {
    if (this.#state === 'start') {
      this.#emit(piece, '"');
      this.#state = 'quoted';
    } else if (this.#state === 'quoted' && (!isLiteral || this.#endsCell(piece, following))) {
      this.#flush();
      this.#emit(piece, '"');
      this.#state = 'closed';
    } else if (this.#state === 'closed' && !isLiteral) {
      // The second half of a doubled quote.
      this.#emit(piece, '"');
      this.#state = 'quoted';
    } else this.#add(piece, '"', isLiteral ? 'text' : 'written');
  }

  #endsCell(piece: number, following: string | undefined): boolean {
    let next = following;
    for (let at = piece + 1; !next && at < this.pieces.length; at++) {
      const { text, author } = this.pieces[at] as Piece;
      next = text && (author === 'data' ? 'data' : text);
    }
    return !next || [this.settings.delimiter, '\r', '\n'].includes(next.charAt(0));
  }

  get #isBlankLine(): boolean {
    return (
      this.#cellsInRow === 1 &&
      this.#state !== 'closed' &&
      this.#parts.every(({ text }) => !text.trim())
    );
  }

  /** A line with one cell and no data is a title or a remark, and the header may follow it. */
  get #isRemark(): boolean {
    return this.#cellsInRow === 1 && !this.#rowHasData;
  }

  #readSeparator(piece: number, word: string, isBreak: boolean): void {
    const isBlankLine = this.#isBlankLine;
    this.#endCell();
    this.#emit(piece, word);
    if (isBreak) return this.#endRow(piece, isBlankLine);
    if (++this.#cellsInRow > (this.#columns ?? Infinity)) {
      this.#fail(
        piece,
        `This row has more cells than the header, which has ${this.#columns}. Remove the extra cell, or add it to the header.`,
      );
    }
  }

  #endRow(piece: number, isBlankLine: boolean): void {
    // Excel's `sep=;` line comes before the header.
    const isHint = /^\ufeff?sep=.\r?\n?$/.test(this.#texts[0] ?? '');
    if (!isBlankLine && !isHint) {
      const isRemark = this.#isRemark;
      if (this.#isFirstRow && !this.#rowHasData && !isRemark) this.#columns = this.#cellsInRow;
      this.#checkLength(piece);
      this.#isFirstRow &&= isRemark;
    }
    this.#cellsInRow = 1;
    this.#rowHasData = false;
  }

  #checkLength(piece: number): void {
    if (this.#cellsInRow >= (this.#columns ?? 0) || this.#isRemark) return;
    this.#fail(
      piece,
      `This row has ${plural(this.#cellsInRow, 'cell')}, and the header has ${this.#columns}. Add an empty cell for each column that has no value.`,
    );
  }

  #add(piece: number, text: string, is: Part['is']): void {
    if (!text) return;
    if (this.#state === 'closed')
      this.#fail(piece, 'Text follows the closing quote of a cell. Move it inside the quotes.');
    if (this.#state === 'start') this.#state = 'bare';
    this.#parts.push({ piece, text, is });
  }

  #endCell(): void {
    this.#flush();
    this.#state = 'start';
  }

  #flush(): void {
    const parts = this.#parts;
    const [first] = parts;
    if (!first) return;
    this.#parts = [];
    const needsQuotes = ({ text, is }: Part): boolean =>
      is === 'escaped' || (is !== 'written' && this.#signs.test(text.replaceAll('\ufeff', '')));
    const addsQuotes = this.#state === 'bare' && parts.some(needsQuotes);
    if (addsQuotes) this.#emit(first.piece, '"');
    if (first.is === 'data' && this.#isFormula(parts)) {
      this.#emit(first.piece, "'");
      this.#notes.push({ rule: 'csv-formula', message: FORMULA_NOTE, piece: first.piece });
    }
    const isQuoted = addsQuotes || this.#state === 'quoted';
    for (const { piece, text, is } of parts) {
      this.#emit(piece, isQuoted && is !== 'escaped' ? text.replaceAll('"', '""') : text);
    }
    if (addsQuotes) this.#emit(parts.at(-1)?.piece ?? first.piece, '"');
  }

  #isFormula(parts: readonly Part[]): boolean {
    const content = parts.map(({ text }) => text).join('');
    return (
      this.settings.escapesFormulas && FORMULA.test(content) && !NUMBER.test(content.trimEnd())
    );
  }

  #emit(piece: number, text: string): void {
    this.#texts[piece] += text;
  }

  #fail(piece: number, message: string): void {
    this.#fault ??= { message, piece };
  }
}

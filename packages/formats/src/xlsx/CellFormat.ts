import { getFormatDateInfo, isValidFormat } from 'numfmt';
import type { Cell } from '../cells/Sheet.js';
import { dateCell } from './dateCells.js';
import {
  builtInPattern,
  has,
  patternOf,
  sectionsOf,
  show,
  type Sections,
  type Token,
} from './formatSections.js';
import { isOnlyWords, numberReader, plainCell, wordCell } from './numberCells.js';
import { showsTime, timeReader, type Doubt } from './timeCells.js';

type Reader = (value: number, doubt: Doubt) => Cell;

/** `d` counts the days of a duration as far as January 1900 goes. */
const DAYS_COUNTED = 32;

/** Reads the values of the cells that have one number format. */
export class CellFormat {
  readonly isTime: boolean;
  readonly #pattern: string;
  readonly #sections: Sections | undefined;
  readonly #readers: Reader[];
  readonly #aroundText: string | undefined;

  /** @param given A pattern, or the number of a built-in one. */
  constructor(
    given: string | number,
    private readonly isFrom1904: boolean,
  ) {
    this.#pattern = typeof given === 'string' ? given : builtInPattern(given);
    this.#sections = isValidFormat(this.#pattern) ? sectionsOf(this.#pattern) : undefined;
    const { numbers = [], text = [] } = this.#sections ?? {};
    this.#readers = numbers.map((tokens) => this.#readerOf(tokens));
    this.isTime = showsTime(numbers[0] ?? []);
    // Spaces and punctuation around text only dress it.
    this.#aroundText = /[\p{L}\d]/u.test(patternOf(text)) ? patternOf(text) : undefined;
  }

  readNumber(value: number, doubt: Doubt): Cell {
    if (!this.#sections)
      doubt(
        `The format ${this.#pattern} could not be read, so this is the number ${value}. If the cell shows something else, choose another format.`,
      );
    const read = this.#readers[this.#sections?.indexFor(value) ?? -1] ?? plainCell;
    return read(value, doubt);
  }

  readText(text: string): string {
    return this.#aroundText && text.trim() ? show(this.#aroundText, text) : text;
  }

  #readerOf(tokens: Token[]): Reader {
    if (isOnlyWords(tokens)) return (value) => wordCell(value, show(this.#pattern, value));
    const pattern = patternOf(tokens);
    const { type, year, month, hours } = getFormatDateInfo(pattern);
    if (type === 'none') return numberReader(tokens);
    const readTime = timeReader(tokens);
    if (showsTime(tokens)) return readTime;

    const mayBeDuration = hours && !year && !month;
    const forZero = this.#sections?.numbers[2];
    // A formula gives 0 for a date that is not filled in, which such a section hides.
    const hidesZero = forZero && !has(forZero, 'DATETIME');
    return (value, doubt) => {
      if (value === 0 && hidesZero) return show(this.#pattern, 0);
      if (mayBeDuration && value < DAYS_COUNTED) return readTime(value, doubt);
      return dateCell(value, pattern, this.isFrom1904);
    };
  }
}

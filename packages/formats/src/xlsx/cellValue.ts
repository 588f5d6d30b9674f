import { errorCell, type Cell } from '../cells/Sheet.js';
import type { CellFormat } from './CellFormat.js';
import { DamagedWorkbook } from './DamagedWorkbook.js';
import { isoCell } from './isoCells.js';
import { unescapeText } from './RichText.js';
import type { Doubt } from './timeCells.js';
import { isOn } from './walkXml.js';
import type { DateSystem } from './workbookParts.js';

/** What a sheet's cells need of the rest of their workbook. */
export interface Book {
  strings: readonly string[];
  formatOf(style: number): CellFormat | undefined;
  dateSystem: DateSystem;
  isUncalculated: boolean;
}

/** A cell as the file has it. */
export interface StoredCell {
  type: string;
  style: number;
  value?: string;
  inlineText?: string;
  formula?: string;
  /** Its real value is kept in another part, and an error stands in for it. */
  isRich: boolean;
}

const PICTURE_FORMULA = /^=?(?:_xlfn\.)?(?:IMAGE|DISPIMG)\(/;
const UNCALCULATED: Cell = {
  kind: 'fault',
  text: '=',
  problem:
    'This formula was saved without its result. Open the workbook, recalculate it, and save it.',
};
const UNREADABLE: Cell = {
  kind: 'fault',
  text: '?',
  problem: 'This cell is damaged. Enter its value again.',
};

export function cellValue(stored: StoredCell, book: Book, doubt: Doubt): Cell {
  const { type, style, value = '', inlineText, formula } = stored;
  const format = book.formatOf(style);
  const textCell = (text: string | undefined): Cell =>
    text === undefined ? UNREADABLE : (format?.readText(text) ?? text);
  if (inlineText) return textCell(inlineText);
  if (isPicture(stored)) {
    doubt('This is a picture, so it has no value. To give one, enter its file name or URL.');
    return '';
  }
  if (formula !== undefined && lacksResult(stored, book)) return UNCALCULATED;
  if (!value) return '';
  if (type === 's') return textCell(book.strings[Number(value)]);
  if (type === 'str' || type === 'inlineStr') return textCell(unescapeText(value));
  if (type === 'b') return isOn(value) ? 'TRUE' : 'FALSE';
  if (type === 'e') return errorCell(value);
  // Without its format, a date would pass for a number.
  if (!format) throw new DamagedWorkbook('a format is missing');
  if (type === 'd') return isoCell(value, format, book.dateSystem, doubt);
  const number = Number(value);
  if (!Number.isFinite(number)) return UNREADABLE;
  // A sheet shows 15 digits at most, so 0.1 + 0.2 is 0.3 there.
  return format.readNumber(
    Math.abs(number) < 1e15 ? Number(number.toPrecision(15)) : number,
    doubt,
  );
}

function isPicture({ type, formula, isRich }: StoredCell): boolean {
  return formula === undefined ? isRich && type === 'e' : PICTURE_FORMULA.test(formula);
}

/** Programs that cannot calculate write nothing for a result, or 0. */
function lacksResult({ type, value }: StoredCell, { isUncalculated }: Book): boolean {
  if (value === undefined) return true;
  return value === '' ? type !== 'str' : value === '0' && type === 'n' && isUncalculated;
}

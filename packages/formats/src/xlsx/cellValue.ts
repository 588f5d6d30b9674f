import { errorCell, type Cell } from '../cells/Sheet.js';
import { isoText, type NumberReader } from './numberCells.js';
import { unescapeText } from './RichText.js';
import { isOn } from './walkXml.js';

/** What a sheet's cells need of the rest of their workbook. */
export interface Book {
  strings: readonly string[];
  readerOf(style: number): NumberReader;
  isUncalculated: boolean;
}

/** A cell as the file has it. */
export interface StoredCell {
  type: string;
  style: number;
  value?: string;
  hasFormula: boolean;
}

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

export function cellValue(stored: StoredCell, book: Book): Cell {
  const { type, style, value = '', hasFormula } = stored;
  if (hasFormula && lacksResult(stored, book)) return UNCALCULATED;
  if (!value) return '';
  if (type === 's') return book.strings[Number(value)] ?? UNREADABLE;
  if (type === 'str' || type === 'inlineStr') return unescapeText(value);
  if (type === 'b') return isOn(value) ? 'TRUE' : 'FALSE';
  if (type === 'e') return errorCell(value);
  if (type === 'd') return isoCell(value);
  const number = Number(value);
  if (!Number.isFinite(number)) return UNREADABLE;
  // A sheet shows 15 digits of a result, so 0.1 + 0.2 is 0.3 there.
  return book.readerOf(style)(hasFormula ? Number(number.toPrecision(15)) : number);
}

/** Programs that cannot calculate write nothing for a result, or 0. */
function lacksResult({ type, value }: StoredCell, { isUncalculated }: Book): boolean {
  if (value === undefined) return true;
  return value === '' ? type !== 'str' : value === '0' && type === 'n' && isUncalculated;
}

/** A strict workbook writes dates, and times of day, as ISO text. */
function isoCell(value: string): Cell {
  const time = /^\d{4}-/.test(value) ? Date.parse(value.replace(/T[\d:.]+$/, '$&Z')) : NaN;
  if (Number.isNaN(time)) return value;
  const text = isoText(new Date(time));
  return { kind: 'date', text, shown: () => text };
}

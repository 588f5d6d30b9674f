import {
  cleanText,
  LOCAL_FALSE,
  LOCAL_TRUE,
  plainText,
  type Cell,
} from '@liquid-pipette/formats/internal-sheets';
import type { ValueType } from './ValueType.js';

/** From ten digits on, a number is more often a code, such as a UPC, than an amount. */
const AMOUNT = /^-?\d{1,9}(?:\.\d+)?$/;

/** The type of an attribute that has none declared, from all its filled cells. */
export function inferType(cells: readonly Cell[]): ValueType {
  if (!cells.length) return 'String';
  if (cells.every((cell) => typeof cell === 'object' && cell.kind === 'date')) return 'Date';
  if (cells.every(isAmount)) return 'Number';
  const booleans = cells.filter((cell) => booleanIn(cell) !== undefined).length;
  if (booleans === cells.length) return 'Boolean';
  return booleans * 2 >= cells.length ? 'MostlyBoolean' : 'Mixed';
}

export function booleanIn(cell: Cell): boolean | undefined {
  if (typeof cell !== 'string' || cell.length > 16) return undefined;
  const word = cell.trim();
  if (word.toLowerCase() === 'true' || LOCAL_TRUE.includes(word)) return true;
  return word.toLowerCase() === 'false' || LOCAL_FALSE.includes(word) ? false : undefined;
}

/** Whether it would print as it is written, if it were a number. */
export function survivesAsNumber(text: string): boolean {
  return Number.isFinite(Number(text)) && String(Number(text)) === text;
}

function isAmount(cell: Cell): boolean {
  const text = cleanText(plainText(cell));
  return AMOUNT.test(text) && survivesAsNumber(text);
}

import type { Location } from '@liquid-pipette/core';
import { loosely } from '@liquid-pipette/core/internal';

/** Most cells are just their text. A plain number is its digits, and a Boolean `TRUE` or `FALSE`. */
export type Cell =
  | string
  /** Text that is meant exactly so, as in `="0012"`. */
  | { kind: 'literal'; text: string }
  /** A number whose format adds to its digits, as `0000` does. */
  | { kind: 'spelt'; text: string; number: string }
  /** A number that is shown with letters, as in `12 min`. They count only in an id. */
  | { kind: 'unit'; text: string; shown: string }
  /** Its text is ISO, whatever the sheet shows. */
  | { kind: 'date'; text: string; shown(): string }
  /** It has no value that can be trusted. */
  | { kind: 'fault'; text: string; problem: string };

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: (Cell | undefined)[];
  isHidden?: boolean;
  /** By column, why a cell may not be what was meant. */
  doubts?: Map<number, string>;
  /** In CSV, it starts with a `#` that is not in quotes. */
  mayBeComment?: boolean;
}

/** Merged cells: rows from 1, columns from 0, and both ends included. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A sheet of a workbook, or a CSV file. It has no blank rows. */
export interface Sheet {
  file: string;
  name?: string;
  /** The name in the row that starts it, if it is only a part of a sheet. */
  section?: string;
  rows: Row[];
  merges: Merge[];
  isHidden?: boolean;
  csv?: {
    delimiter: string;
    locate(row: Row | undefined, column: number): Location;
  };
}

export function errorCell(text: string): Cell {
  const problem = `This holds the spreadsheet error ${text}. Correct its formula, or clear the cell.`;
  return { kind: 'fault', text, problem };
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

/** The text of a cell whose format does not change what it is. */
export function plainText(cell: Cell): string | undefined {
  return typeof cell === 'string' || cell.kind === 'unit' ? textOf(cell) : undefined;
}

/** The text of an id or a header, without the spaces and invisible marks that pasting leaves. */
export function cleanText(cell: Cell | undefined): string {
  return textOf(cell)
    .replace(/[\u200b\ufeff]/g, '')
    .trim();
}

/** How the names of our own columns are compared. Forms mark required ones with a star. */
export function keyOf(header: string): string {
  return loosely(header.replace(/[*:\u200b\ufeff]/g, ''));
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return typeof cell === 'object' || (!!cell && /[^\s\u200b]/.test(cell));
}

/** 0 is A, and 26 is AA. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

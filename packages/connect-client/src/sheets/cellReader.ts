import { jsonOrNothing } from '@liquid-pipette/core/internal';
import {
  cleanText,
  plainText,
  readId,
  readText,
  textOf,
  type Cell,
  type Reading,
  type Sheet,
} from '@liquid-pipette/formats/internal-sheets';
import { toAttributeValue } from '../values/toAttributeValue.js';
import { decimalReader } from './decimalReader.js';
import { booleanIn, survivesAsNumber } from './inferType.js';
import { listReader } from './listReader.js';
import type { ValueType } from './ValueType.js';

export type CellReader = (cell: Cell) => Reading;

/** @param cells All the filled cells of the column, which settle what one alone leaves open. */
export function cellReader(type: ValueType, cells: readonly Cell[], sheet: Sheet): CellReader {
  const read = readerOf(type, cells, sheet);
  return (cell) =>
    typeof cell === 'object' && cell.kind === 'fault' ? { problem: cell.problem } : read(cell);
}

function readerOf(type: ValueType, cells: readonly Cell[], sheet: Sheet): CellReader {
  switch (type) {
    case 'Id':
    case 'File':
    case 'Tag':
    case 'Reference':
      return readId;
    case 'String':
      return readText;
    case 'Mixed':
      return cells.every(isYesOrNo) ? readYesOrNo : readUndeclared;
    case 'MostlyBoolean':
      return readMostlyBoolean;
    case 'Boolean':
      return (cell) => toAttributeValue(type, booleanIn(cell) ?? storedText(cell));
    case 'Date':
      return (cell) => toAttributeValue(type, cleanText(cell));
    case 'UIComponent':
    case 'Json':
      return readJson;
    case 'Array': {
      const read = listReader(cells.map(cleanText));
      return (cell) => ({ ...readText(cell), ...read(cleanText(cell)) });
    }
    case 'Number':
      return numberReader(cells, sheet);
    case 'NumberOrText': {
      const read = numberReader(cells, sheet);
      return (cell) => (/^-?\d+(?:[.,]\d+)?$/.test(cleanText(cell)) ? read(cell) : readText(cell));
    }
  }
}

function readUndeclared(cell: Cell): Reading {
  if (booleanIn(cell) !== false) return readText(cell);
  const doubt = `"${cleanText(cell)}" was read as text, like most of its column, so a condition takes it for true. Add [Boolean] or [String] to the header.`;
  return { value: textOf(cell), doubt };
}

function isYesOrNo(cell: Cell): boolean {
  return /^(?:y|n|yes|no)$/i.test(cleanText(cell));
}

/** Many deliveries print Y and N, so they stay text. */
function readYesOrNo(cell: Cell): Reading {
  const value = textOf(cell);
  if (/y/i.test(value)) return { value };
  const doubt = `"${value}" was read as text, so a condition takes it for true. Add [Boolean] or [String] to the header.`;
  return { value, doubt };
}

function readMostlyBoolean(cell: Cell): Reading {
  const value = booleanIn(cell);
  if (value !== undefined) return { value };
  const doubt = `"${cleanText(cell)}" is text among true and false, so a condition takes it for true. Correct it, or add [String] to the header.`;
  return { value: textOf(cell), doubt };
}

function numberReader(cells: readonly Cell[], { csv }: Sheet): CellReader {
  if (csv && csv.delimiter !== ',') {
    const read = decimalReader(cells.map(cleanText));
    return (cell) => read(cleanText(cell));
  }
  return (cell) => toAttributeValue('Number', storedText(cell));
}

/** A number's own digits, whatever its format makes of them. */
function storedText(cell: Cell): string {
  return typeof cell === 'object' && cell.kind === 'spelt' ? cell.number : cleanText(cell);
}

/** A list or an object is written as JSON, and a single value as itself. */
function readJson(cell: Cell): Reading {
  const text = cleanText(cell);
  if (plainText(cell) === undefined) return readText(cell);
  if (!/^["[{]/.test(text))
    return { value: survivesAsNumber(text) ? Number(text) : (booleanIn(cell) ?? textOf(cell)) };
  const value = jsonOrNothing(text);
  const problem =
    'This starts as JSON, but is not valid JSON. Check its quotes, commas and brackets.';
  return value === undefined ? { problem } : { value };
}

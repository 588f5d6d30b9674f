import type { Data } from '@liquid-pipette/core/internal';
import {
  isFilled,
  type Problems,
  type SheetPlace,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import { cellReader } from './cellReader.js';
import { checkRepeats, placeIn, type Column } from './columnsOf.js';
import { compactRecord, type PlacedValue } from './compactRecord.js';
import { filledCells, type Definitions } from './Definitions.js';

/** The part of a file that has one kind of record. */
export interface Part {
  table: Table;
  columns: readonly Column[];
  /** It has the form of Connect's import file, where a row may give several records. */
  isImport?: boolean;
}

/** A record, and where it comes from. */
export interface Entry {
  record: Data;
  rowNumber: number;
  part: Part;
}

/** Empties the table as it goes, since a large one would not fit in memory beside its records. */
export function readRecords(part: Part, definitions: Definitions, problems: Problems): Entry[] {
  const { table, columns } = part;
  const isList = (column: Column): boolean => definitions.typeOf(column) === 'Array';
  checkRepeats(columns, isList, problems);
  const readers = columns.map((column) => ({
    column,
    read: cellReader(definitions.typeOf(column), filledCells(column), table.sheet),
    isDoubted: false,
  }));
  for (const column of columns) problems.warnOfDoubts(placeIn(column), table.body);
  const rows = table.body.filter(({ cells }) => columns.some(({ at }) => isFilled(cells[at])));
  table.body.length = table.sheet.rows.length = 0;
  const entries: Entry[] = [];
  rows.reverse();
  for (let row = rows.pop(); row; row = rows.pop()) {
    const values: PlacedValue[] = [];
    for (const reader of readers) {
      const { column, read } = reader;
      const cell = row.cells[column.at];
      if (!isFilled(cell)) continue;
      const reading = read(cell);
      if ('problem' in reading) {
        problems.error(placeIn(column, row), reading.problem);
        continue;
      }
      values.push({ path: column.path, value: reading.value });
      if (!reading.doubt || reader.isDoubted) continue;
      reader.isDoubted = true;
      problems.warn(placeIn(column, row), reading.doubt);
    }
    entries.push({ record: compactRecord(values), rowNumber: row.number, part });
  }
  return entries;
}

/** The cell that gave the value at a path of a record, or else the start of its row. */
export function placeOf({ rowNumber, part }: Entry, path: readonly PropertyKey[]): SheetPlace {
  const { table, columns } = part;
  const row = { number: rowNumber, cells: [] };
  const column = columns.find((one) => one.path.every((step, at) => step === path[at]));
  return column ? placeIn(column, row) : { sheet: table.sheet, row, column: columns[0]?.at };
}

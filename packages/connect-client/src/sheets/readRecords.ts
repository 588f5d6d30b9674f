import { isObject, ownValue, setOwn, type Data } from '@liquid-pipette/core/internal';
import {
  isFilled,
  type Problems,
  type Row,
  type SheetPlace,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import { cellReader } from './cellReader.js';
import { checkRepeats, placeIn, type Column } from './columnsOf.js';
import { filledCells, type Definitions } from './Definitions.js';

/** A record, and the row that it comes from. */
export interface Entry {
  record: Data;
  row: Row;
  table: Table;
  columns: readonly Column[];
}

export function readRecords(
  table: Table,
  columns: readonly Column[],
  definitions: Definitions,
  problems: Problems,
): Entry[] {
  const isList = (column: Column): boolean => definitions.typeOf(column) === 'Array';
  checkRepeats(columns, isList, problems);
  const readers = columns.map((column) => ({
    column,
    read: cellReader(definitions.typeOf(column), filledCells(column), table.sheet),
    isDoubted: false,
  }));
  for (const column of columns) problems.warnOfDoubts(placeIn(column), table.body);
  const rows = table.body.filter(({ cells }) => columns.some(({ at }) => isFilled(cells[at])));
  return rows.map((row) => {
    const record: Data = {};
    for (const reader of readers) {
      const { column, read } = reader;
      const cell = row.cells[column.at];
      if (!isFilled(cell)) continue;
      const reading = read(cell);
      if ('problem' in reading) {
        problems.error(placeIn(column, row), reading.problem);
        continue;
      }
      store(record, column.path, reading.value);
      if (!reading.doubt || reader.isDoubted) continue;
      reader.isDoubted = true;
      problems.warn(placeIn(column, row), reading.doubt);
    }
    return { record, row, table, columns };
  });
}

/** The cell that gave the value at a path of a record, or else the start of its row. */
export function placeOf({ row, table, columns }: Entry, path: readonly PropertyKey[]): SheetPlace {
  const column = columns.find((one) => one.path.every((step, at) => step === path[at]));
  return column ? placeIn(column, row) : { sheet: table.sheet, row, column: columns[0]?.at };
}

/** Columns with the same header add to one list. */
function store(record: Data, path: readonly string[], value: unknown): void {
  let holder = record;
  path.forEach((step, at) => {
    const known = ownValue(holder, step);
    if (at < path.length - 1)
      holder = isObject(known) ? known : (setOwn<unknown>(holder, step, {}) as Data);
    else setOwn(holder, step, Array.isArray(known) ? known.concat(value) : value);
  });
}

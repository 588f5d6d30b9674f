import { PipetteError } from '@liquid-pipette/core';
import { columnName } from '../cells/Sheet.js';
import { CsvScanner, type Field } from '../csv/CsvScanner.js';
import { DECLARATION } from '../csv/readCsv.js';
import { zipWorkbook } from '../xlsx/zipWorkbook.js';

/** Excel does not open a workbook with more. */
const MAX = { rows: 1_048_576, columns: 16_384, cellLength: 32_767 };

/** A workbook of one sheet, in which every cell is text. Blank lines are left out. */
export function csvToWorkbook(text: string, delimiter: string): Uint8Array {
  const start = /^\ufeff?(?: *\r?\n)*/.exec(text)?.[0].length ?? 0;
  const [declaration, declared = delimiter] = DECLARATION.exec(text.slice(start)) ?? [];
  const scanner = new CsvScanner(text, declared, start);
  if (declaration) scanner.nextRow();
  const rows: string[][] = [];
  while (!scanner.isDone) {
    const fields = scanner.nextRow();
    if (!isBlankLine(fields)) rows.push(cellsOf(fields, rows.length + 1));
  }
  return zipWorkbook([{ name: 'Sheet1', rows }]);
}

function isBlankLine([first, second]: readonly Field[]): boolean {
  return !second && first?.quoting === 'none' && !first.text.trim();
}

function cellsOf(fields: readonly Field[], row: number): string[] {
  if (row > MAX.rows || fields.length > MAX.columns)
    throw refusal(`A sheet holds ${MAX.rows} rows and ${MAX.columns} columns. Split the file.`);
  return fields.map(({ text, quoting }, column) => {
    const cell = (): string => `Cell ${columnName(column)}${row}`;
    if (quoting === 'unclosed')
      throw refusal(`${cell()} opens a quote that is never closed. Add its closing quote.`);
    if (text.length <= MAX.cellLength) return text;
    throw refusal(
      `${cell()} has ${text.length} characters, and a cell holds ${MAX.cellLength}. Shorten it with "truncate".`,
    );
  });
}

function refusal(why: string): PipetteError {
  return PipetteError.input('workbook', `The output cannot be a workbook. ${why}`);
}

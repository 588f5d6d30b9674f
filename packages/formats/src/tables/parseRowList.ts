import { didYouMean } from '@liquid-pipette/core';
import { Problems } from '../cells/Problems.js';
import { readId } from '../cells/Reading.js';
import { cleanText, isFilled, keyOf, type Row, type Sheet } from '../cells/Sheet.js';
import { uncommented, warnOfHiddenRows } from './listRows.js';
import { readSheets, type SheetOptions } from './readSheets.js';
import { findHeaderRow, tableOf } from './Table.js';

export interface RowListOptions extends SheetOptions {
  /** The variables that a header may name. Other columns are left out. */
  names: readonly string[];
  /** The variable that a plain list gives, or the column that `column` names. */
  sole?: string;
  column?: string;
}

/** The rows under the header, and the column of each variable. */
interface Layout {
  sheet: Sheet;
  rows: Row[];
  columns: Map<string, number>;
}

type NameOf = (header: string) => string | undefined;

/** The variables of each row of a text, CSV or .xlsx file, as text. Rows that are alike count once. */
export async function parseRowList(
  content: string | Uint8Array,
  file: string,
  options: RowListOptions,
): Promise<Record<string, string>[]> {
  const { onWarning, maxUnpackedBytes } = options;
  const problems = new Problems('invalid-row-list', onWarning);
  const nameOf = headerReader(options);
  const isHeader = (text: string): boolean => nameOf(text) !== undefined;
  const sheets = await readSheets(content, file, { isHeader, problems, maxUnpackedBytes });
  const visible = sheets.filter(({ rows, isHidden }) => rows.length && !isHidden);
  const headed = visible.filter((one) => findHeaderRow(one, isHeader));
  const [sheet = sheets[0], ...others] = headed.length ? headed : visible;
  if (!sheet) return [];
  for (const other of others)
    problems.warn(
      { sheet: other },
      'This sheet was not read. Move its rows to the first, or hide it.',
    );

  const header = findHeaderRow(sheet, isHeader);
  const { column } = options;
  if (column !== undefined && !header?.cells.some((cell) => isSame(cleanText(cell), column)))
    throw problems.fatal(
      { sheet },
      `No column is named "${column}". Check --column against the header row.`,
    );
  const layout = header
    ? headedLayout(sheet, header, options, problems)
    : plainLayout(sheet, options, problems);
  const rows = readRows(layout, problems);
  problems.throwIfAny();
  if (!rows.length) throw problems.fatal({ sheet }, 'The list has no rows.');
  warnOfHiddenRows({ sheet }, layout.rows, problems);
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
}

function isSame(header: string, name: string): boolean {
  return keyOf(header.replace(/^\$/, '')) === keyOf(name);
}

function headerReader({ names, sole, column }: RowListOptions): NameOf {
  const free = column === undefined ? names : names.filter((name) => name !== sole);
  return (header) => {
    if (column !== undefined && isSame(header, column)) return sole;
    return free.includes(header) ? header : free.find((name) => isSame(header, name));
  };
}

function headedLayout(
  sheet: Sheet,
  found: Row,
  options: RowListOptions,
  problems: Problems,
): Layout {
  const { headerRow: row, headers, body } = tableOf(sheet, found, problems);
  const nameOf = headerReader(options);
  const columns = new Map<string, number>();
  for (const [column, header] of headers.entries()) {
    const name = nameOf(header);
    if (name === undefined) continue;
    if (columns.has(name))
      problems.error({ sheet, row, column }, `This is a second column for $${name}. Remove one.`);
    columns.set(name, column);
  }
  const unfilled = options.names.filter((name) => !columns.has(name));
  for (const [column, header] of headers.entries()) {
    const guess = header && !nameOf(header) && didYouMean(header, unfilled);
    if (guess)
      problems.warn(
        { sheet, row, column },
        `"${header}" names no variable, and was left out.${guess}`,
      );
  }
  // A value of a plain list may happen to be a variable's name.
  if (
    headers.length === 1 &&
    sheet.rows.some((one) => one.number < found.number && !one.mayBeComment)
  )
    problems.warn(
      { sheet, row },
      'This was taken for the header, so the rows above it were left out.',
    );
  for (const one of sheet.csv ? body : []) {
    const column = one.cells.findIndex((cell, at) => at >= headers.length && isFilled(cell));
    const message =
      'This cell has no header. If it is a part of the value before it, put that value in quotes.';
    if (column >= 0) problems.error({ sheet, row: one, column }, message);
  }
  return { sheet, rows: body, columns };
}

function plainLayout(sheet: Sheet, { names, sole }: RowListOptions, problems: Problems): Layout {
  const rows = uncommented(sheet, problems);
  const column = rows[0]?.cells.findIndex(isFilled) ?? 0;
  const isWide = rows.some(({ cells }) =>
    cells.some((cell, at) => at !== column && isFilled(cell)),
  );
  if (sole === undefined || isWide) {
    const other = sole === undefined ? '' : ` Or name the column of $${sole} with --column.`;
    const message = `No header names a variable of the operation. Add a first row with those that the list gives: ${names.join(', ')}.${other}`;
    throw problems.fatal({ sheet }, message);
  }
  const isHeaded = isSame(cleanText(rows[0]?.cells[column]), 'id');
  return { sheet, rows: rows.slice(Number(isHeaded)), columns: new Map([[sole, column]]) };
}

/** A blank cell gives no value. */
function readRows({ sheet, rows, columns }: Layout, problems: Problems): Record<string, string>[] {
  const dated = new Set<number>();
  for (const column of columns.values()) problems.warnOfDoubts({ sheet, column }, rows);
  return rows.map((row) => {
    const filled = [...columns].filter(([, column]) => isFilled(row.cells[column]));
    if (!filled.length)
      problems.error({ sheet, row }, 'This row gives no variable. Fill it in, or remove the row.');
    const entries = filled.map(([name, column]) => {
      const cell = row.cells[column] ?? '';
      const [place, text, reading] = [{ sheet, row, column }, cleanText(cell), readId(cell)];
      if (!('problem' in reading)) return [name, reading.value];
      // A variable may well be a date.
      const isDate = typeof cell === 'object' && cell.kind === 'date';
      if (!isDate) problems.error(place, reading.problem);
      else if (!dated.has(column)) {
        dated.add(column);
        problems.warn(
          place,
          `Dates in this column are sent in the form ${text}. To send "${cell.shown()}", format the column as Text and enter it again.`,
        );
      }
      return [name, text];
    });
    return Object.fromEntries(entries) as Record<string, string>;
  });
}

import {
  cleanText,
  isFilled,
  keyOf,
  Problems,
  readId,
  readSheets,
  tableOf,
  uncommented,
  warnOfHiddenRows,
  type Row,
  type Sheet,
  type SheetOptions,
} from '@liquid-pipette/formats/internal-sheets';
import { chooseTitleSheet } from './chooseSheet.js';
import { Definitions } from './Definitions.js';
import { titleRows } from './importFile/importEntries.js';
import { importPart } from './importFile/importPart.js';
import { findImportRow, isTemplateString } from './importFile/templateStrings.js';
import { readRecords } from './readRecords.js';
import { isRole } from './sheetRoles.js';

export interface TitleListOptions extends SheetOptions {
  /** The header of the column of ids. */
  column?: string;
  /** Only ids can be looked up, so a column of house ids is the last choice. */
  idsOnly?: boolean;
}

interface HeaderCell {
  row: Row;
  at: number;
}

type Test = (text: string) => boolean;

const ID_HEADER = /^(?:title|entity|episode)?(?:ids?|uuids?)$/;
const HOUSE_ID_HEADER = /^houseids?$/;
const LOOSE_HEADER = /^(?:titles?|episodes?)$/;
/** These tell which title a row of an import file is, or that it is a media item. */
const NAMING_FIELDS = ['id', 'houseId', 'name', 'locatorUrl'];
const NO_IDS = 'The list has no title ids.';

/** The ids in a text, CSV or .xlsx file, each once. It may have a header, with rows above that. */
export async function parseTitleList(
  content: string | Uint8Array,
  file: string,
  options: TitleListOptions = {},
): Promise<string[]> {
  const { column, onWarning, maxUnpackedBytes } = options;
  const problems = new Problems('invalid-title-list', onWarning);
  const tests = headerTests(options);
  const isHeader: Test = (text) => isTemplateString(text) || tests.some((test) => test(text));
  const sheets = await readSheets(content, file, {
    isHeader,
    isSection: isRole,
    problems,
    maxUnpackedBytes,
  });
  const hasHeader = (one: Sheet): boolean => !!(findImportRow(one) ?? findHeader(one, tests));
  const sheet = chooseTitleSheet(sheets, hasHeader, problems);
  if (!sheet) return [];
  const strings = findImportRow(sheet);
  if (strings && column === undefined) return importedIds(sheet, strings, problems);
  const header = findHeader(sheet, tests);
  if (column !== undefined && !header)
    throw problems.fatal(
      { sheet },
      `No column is named "${column}". Check --column against the header row.`,
    );

  const body = header ? tableOf(sheet, header.row, problems).body : uncommented(sheet, problems);
  const rows = body.filter((row) => row !== strings);
  const at = header?.at ?? soleColumn(sheet, rows, problems);
  if (header) warnOfSplitIds(sheet, header.row, rows, problems);
  problems.warnOfDoubts({ sheet, column: at }, rows);
  const ids = new Set<string>();
  for (const row of rows) {
    const cell = row.cells[at];
    const reading = isFilled(cell)
      ? readId(cell)
      : { problem: 'This row has no id. Fill it in, or remove the row.' };
    if ('problem' in reading) problems.error({ sheet, row, column: at }, reading.problem);
    else ids.add(String(reading.value));
  }
  problems.throwIfAny();
  if (header) ids.delete(cleanText(header.row.cells[at]));
  if (!ids.size) throw problems.fatal({ sheet }, NO_IDS);

  warnOfHiddenRows({ sheet, column: at }, rows, problems);
  return [...ids];
}

/** The ids that the titles of Connect's import file have when it is read as a catalog. */
function importedIds(sheet: Sheet, strings: Row, problems: Problems): string[] {
  const part = importPart(sheet, strings, problems);
  const columns = part.columns.filter(({ property }) =>
    NAMING_FIELDS.includes(property?.path.join() ?? ''),
  );
  warnOfHiddenRows({ sheet }, part.table.body, problems);
  const rows = readRecords({ ...part, columns }, new Definitions(problems), problems);
  const ids = titleRows(rows, problems).map(({ record }) => String(record['id']));
  if (!ids.length) throw problems.fatal({ sheet }, NO_IDS);
  return [...new Set(ids)];
}

/** In order of preference. */
function headerTests({ column, idsOnly }: TitleListOptions): Test[] {
  if (column !== undefined) return [(text) => keyOf(text) === keyOf(column)];
  const others = idsOnly ? [LOOSE_HEADER, HOUSE_ID_HEADER] : [HOUSE_ID_HEADER, LOOSE_HEADER];
  // Each has only letters, and most ids have a digit.
  return [ID_HEADER, ...others].map((name) => (text) => !/\d/.test(text) && name.test(keyOf(text)));
}

function findHeader({ rows }: Sheet, tests: readonly Test[]): HeaderCell | undefined {
  const [best, ...others] = tests.flatMap((test): HeaderCell[] => {
    const columnIn = ({ cells }: Row): number => cells.findIndex((cell) => test(cleanText(cell)));
    // `#,ID` is a header, and `# name, id` is one only if there is a column under it.
    const row = rows.find((one, index) => {
      const at = columnIn(one);
      return at >= 0 && (!one.mayBeComment || isFilled(rows[index + 1]?.cells[at]));
    });
    return row ? [{ row, at: columnIn(row) }] : [];
  });
  // "ID" is also a country. A row with an id under an earlier header is data.
  const isRealHeader = ({ row, at }: HeaderCell): boolean =>
    !!best &&
    row.number < best.row.number &&
    /\d/.test(cleanText(best.row.cells[at])) &&
    isFilled(row.cells[best.at]);
  return others.find(isRealHeader) ?? best;
}

function soleColumn(sheet: Sheet, rows: readonly Row[], problems: Problems): number {
  const first = rows[0]?.cells.findIndex(isFilled) ?? 0;
  const row = rows.find(({ cells }) => cells.some((cell, at) => at !== first && isFilled(cell)));
  if (!row) return first;
  const message =
    'This has several columns, and none is headed "id". Add that header, name one with --column, or put one id on each line.';
  throw problems.fatal({ sheet, row }, message);
}

/** Under a header of one column, a delimiter may be a part of an id. */
function warnOfSplitIds(sheet: Sheet, header: Row, rows: readonly Row[], problems: Problems): void {
  if (!sheet.csv || header.cells.length > 1) return;
  const row = rows.find(({ cells }) => cells.slice(1).some(isFilled));
  const message = `This cell has no header, so it was left out. Put quotes around an id that holds ${JSON.stringify(sheet.csv.delimiter)}.`;
  if (row) problems.warn({ sheet, row, column: 1 }, message);
}

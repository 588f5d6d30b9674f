import {
  findHeaderRow,
  Problems,
  readSheets,
  tableOf,
  type Sheet,
  type SheetOptions,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import type { Catalog } from '../model/Catalog.js';
import type { StoredRecord } from '../model/records.js';
import { chooseTitleSheet } from './chooseSheet.js';
import { columnsOf } from './columnsOf.js';
import { Definitions, NAME_COLUMNS } from './Definitions.js';
import { joinHeaders } from './joinHeaders.js';
import { isOneOf, MEDIA, TITLES, TRACKS, type Layout } from './layouts.js';
import { linkRecords, type Entries } from './linkRecords.js';
import { readRecords, type Entry } from './readRecords.js';
import { isRole, roleOf, type SheetRole } from './sheetRoles.js';
import { validateSheets } from './validateSheets.js';

/** Reads and validates a catalog from the text of a CSV file, or the bytes of an .xlsx workbook. */
export async function parseSheetCatalog(
  content: string | Uint8Array,
  file: string,
  { onWarning, maxUnpackedBytes }: SheetOptions = {},
): Promise<Catalog> {
  const problems = new Problems('invalid-catalog', onWarning);
  const isHeader = isOneOf(TITLES.keyColumns);
  const sheets = await readSheets(content, file, {
    isHeader,
    isSection: isRole,
    problems,
    maxUnpackedBytes,
  });
  const titleSheet = chooseTitleSheet(sheets, (one) => !!findHeaderRow(one, isHeader), problems);
  const others = sheets.filter((sheet) => sheet !== titleSheet);
  const tableFor = (role: SheetRole, keyColumns: string[]): Table | undefined => {
    const sheet = role === 'titles' ? titleSheet : soleSheet(others, role, problems);
    return sheet && requireTable(sheet, keyColumns, problems);
  };

  warnOfMisnamed(others, problems);

  const definitions = new Definitions(problems);
  const [titles, files, tracks] = (
    [
      ['titles', TITLES],
      ['files', MEDIA],
      ['tracks', TRACKS],
    ] satisfies [SheetRole, Layout][]
  ).map(([role, layout]) => {
    const found = tableFor(role, layout.keyColumns);
    const table = found && joinHeaders(found, layout, problems);
    return table && { table, columns: columnsOf(table, layout, problems) };
  });
  const types = tableFor('attributes', NAME_COLUMNS);
  if (types) definitions.readSheet(types);
  definitions.readColumns([titles, files].flatMap((part) => part?.columns ?? []));
  problems.throwIfAny();

  const read = (part: typeof titles): Entry[] =>
    part ? readRecords(part, definitions, problems) : [];
  const entries: Entries = { titles: read(titles), files: read(files), tracks: read(tracks) };
  problems.throwIfAny();
  linkRecords(entries, definitions, problems);
  problems.throwIfAny();

  const catalog: Catalog = {
    version: 1,
    attributes: definitions.toObject(),
    titles: entries.titles.map(({ record }) => record as StoredRecord),
    files: entries.files.map(({ record }) => record as StoredRecord),
  };
  validateSheets(catalog, entries, problems);
  return catalog;
}

/** Notes and lookup lists are left out in silence, but not what was surely meant to be read. */
function warnOfMisnamed(sheets: Sheet[], problems: Problems): void {
  for (const sheet of sheets) {
    const has = (names: string[]): boolean =>
      !!findHeaderRow({ ...sheet, rows: sheet.rows.slice(0, 10) }, isOneOf(names));
    if (roleOf(sheet) || sheet.isHidden || has(TITLES.keyColumns)) continue;
    if (has(['File Name', 'Tags']) && has(MEDIA.keyColumns))
      problems.warn({ sheet }, 'This sheet was not read. If it has media items, name it Media.');
    else if (has(['Type']) && has(NAME_COLUMNS))
      problems.warn({ sheet }, 'This sheet was not read. If it has types, name it Attributes.');
  }
}

function soleSheet(sheets: Sheet[], role: SheetRole, problems: Problems): Sheet | undefined {
  const [sheet, second] = sheets.filter((one) => roleOf(one) === role && one.rows.length);
  if (!second) return sheet;
  const message = `"${sheet?.section ?? sheet?.name}" and "${second.section ?? second.name}" are for the same thing. Join them, or rename one.`;
  throw problems.fatal({ sheet: second }, message);
}

function requireTable(sheet: Sheet, keyColumns: string[], problems: Problems): Table {
  const header = findHeaderRow(sheet, isOneOf(keyColumns));
  if (header) return tableOf(sheet, header, problems);
  const names = keyColumns.map((name) => `"${name}"`).join(' or ');
  const where = sheet.section ? ` under [${sheet.section}]` : '';
  const message = `No column${where} is headed ${names}. Add a header row that has one.`;
  throw problems.fatal({ sheet }, message);
}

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
import { importEntries } from './importFile/importEntries.js';
import { importPart } from './importFile/importPart.js';
import { findImportRow, isTemplateString } from './importFile/templateStrings.js';
import { joinHeaders } from './joinHeaders.js';
import { isOneOf, MEDIA, TITLES, TRACKS, type Layout } from './layouts.js';
import { linkRecords, type Entries } from './linkRecords.js';
import { readRecords, type Part } from './readRecords.js';
import { isRole, roleOf, type SheetRole } from './sheetRoles.js';
import { validateSheets } from './validateSheets.js';

const FURTHER: [SheetRole, Layout][] = [
  ['files', MEDIA],
  ['tracks', TRACKS],
];

/** Reads and validates a catalog from the text of a CSV file, or the bytes of an .xlsx workbook. */
export async function parseSheetCatalog(
  content: string | Uint8Array,
  file: string,
  { onWarning, maxUnpackedBytes }: SheetOptions = {},
): Promise<Catalog> {
  const problems = new Problems('invalid-catalog', onWarning);
  const isKey = isOneOf(TITLES.keyColumns);
  const sheets = await readSheets(content, file, {
    isHeader: (text) => isKey(text) || isTemplateString(text),
    isSection: isRole,
    problems,
    maxUnpackedBytes,
  });
  const hasHeader = (sheet: Sheet): boolean =>
    !!(findImportRow(sheet) ?? findHeaderRow(sheet, isKey));
  const titleSheet = chooseTitleSheet(sheets, hasHeader, problems);
  const others = sheets.filter((sheet) => sheet !== titleSheet);
  warnOfMisnamed(others, problems);

  const parts = [
    titleSheet && partOf(titleSheet, TITLES, problems),
    ...FURTHER.map(([role, layout]) => {
      const sheet = soleSheet(others, role, problems);
      return sheet && partOf(sheet, layout, problems);
    }),
  ];
  const definitions = new Definitions(problems);
  const types = soleSheet(others, 'attributes', problems);
  if (types) definitions.readSheet(requireTable(types, NAME_COLUMNS, problems));
  definitions.readColumns(parts.flatMap((part) => part?.columns ?? []));
  problems.throwIfAny();

  const rows = parts.map((part) => (part ? readRecords(part, definitions, problems) : []));
  problems.throwIfAny();
  const [titles = [], files = [], tracks = []] = rows.map((list, at) =>
    parts[at]?.isImport ? [] : list,
  );
  const imported = importEntries(
    rows.filter((_, at) => parts[at]?.isImport).flat(),
    definitions,
    titles,
    problems,
  );
  const entries: Entries = {
    titles: titles.concat(imported.titles),
    files: files.concat(imported.files),
    tracks,
  };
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

function partOf(sheet: Sheet, layout: Layout, problems: Problems): Part {
  const strings = layout.hasAttributes && findImportRow(sheet);
  if (strings) return importPart(sheet, strings, problems);
  const table = joinHeaders(requireTable(sheet, layout.keyColumns, problems), layout, problems);
  return { table, columns: columnsOf(table, layout, problems) };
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

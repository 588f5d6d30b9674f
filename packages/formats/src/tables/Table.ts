import type { Problems } from '../cells/Problems.js';
import { cleanText, isFilled, type Merge, type Row, type Sheet } from '../cells/Sheet.js';

/** A sheet from its header down, with merged cells filled in. */
export interface Table {
  sheet: Sheet;
  headerRow: Row;
  headers: string[];
  /** For each column, the labels above its header, from the top. */
  groups: string[][];
  body: Row[];
}

export function findHeaderRow(sheet: Sheet, isHeader: (text: string) => boolean): Row | undefined {
  return sheet.rows.find(({ cells }) => cells.some((cell) => isHeader(cleanText(cell))));
}

export function tableOf(sheet: Sheet, found: Row, problems: Problems): Table {
  // A header of two rows has its plain columns merged downwards.
  const lastHeaderRow = sheet.merges
    .filter(({ top }) => top === found.number)
    .reduce((last, { bottom }) => Math.max(last, bottom), found.number);
  const banners = fillMerges(sheet);
  const levels = sheet.rows.filter(({ number }) => number <= lastHeaderRow);
  const headerRow = levels.at(-1) ?? found;
  const above = levels.at(-2);
  const width = Math.max(found.cells.length, headerRow.cells.length);
  // A long header is often wrapped by hand.
  const headers = Array.from({ length: width }, (_, at) =>
    (cleanText(headerRow.cells[at]) || cleanText(found.cells[at])).replace(/\s*\n\s*|\u00a0/g, ' '),
  );
  const groups = headers.map((own, at) => {
    const group = cleanText(above?.cells[at]);
    return group && group !== own && (headerRow !== found || /[_-]/.test(own)) ? [group] : [];
  });

  const body = sheet.rows.slice(levels.length).filter((row) => {
    if (!banners.has(row)) return !repeats(row, headerRow) && !repeats(row, found);
    problems.warn({ sheet, row }, 'This row is one merged cell, so it was skipped as a heading.');
    return false;
  });
  const last = body.at(-1);
  if (last && isTotal(last)) {
    const message =
      'This row looks like a total, but was read like the others. If it is one, remove it.';
    problems.warn({ sheet, row: last }, message);
  }
  return { sheet, headerRow, headers, groups, body };
}

function isTotal({ cells }: Row): boolean {
  return /^(?:(?:grand |sub)?totals?|sum|count)(?::.*)?$/i.test(cleanText(cells.find(isFilled)));
}

/** A header comes again where two exports have been joined. */
function repeats(row: Row, header: Row): boolean {
  return header.cells.every((cell, at) => cleanText(cell) === cleanText(row.cells[at]));
}

/** Gives each merged cell the value that it shows. Returns the rows that are only a heading. */
function fillMerges({ rows, merges }: Sheet): Set<Row> {
  const banners = new Set<Row>();
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  for (const merge of merges) {
    const first = byNumber.get(merge.top);
    if (first && isBanner(first, merge)) banners.add(first);
  }
  for (const { top, bottom, left, right } of merges) {
    const value = byNumber.get(top)?.cells[left];
    for (let number = top; number <= bottom; number++) {
      const cells = byNumber.get(number)?.cells;
      for (let at = left; cells && at <= right; at++) cells[at] = value;
    }
  }
  return banners;
}

function isBanner({ cells }: Row, { left, right }: Merge): boolean {
  return right > left && isFilled(cells[left]) && cells.filter(isFilled).length === 1;
}

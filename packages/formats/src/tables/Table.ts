import type { Problems } from '../cells/Problems.js';
import { cleanText, isFilled, type Merge, type Row, type Sheet } from '../cells/Sheet.js';
import { readHeader, type Header } from './readHeader.js';

/** A sheet from its header down, with merged cells filled in. */
export interface Table extends Header {
  sheet: Sheet;
  body: Row[];
}

export function findHeaderRow(sheet: Sheet, isHeader: (text: string) => boolean): Row | undefined {
  return sheet.rows.find(({ cells }) => cells.some((cell) => isHeader(cleanText(cell))));
}

export function tableOf(sheet: Sheet, found: Row, problems: Problems): Table {
  const banners = fillMerges(sheet);
  const header = readHeader(sheet, found, problems);
  const { headerRow } = header;
  const body = sheet.rows.slice(sheet.rows.indexOf(headerRow) + 1).filter((row) => {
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
  return { ...header, sheet, body };
}

function isTotal({ cells }: Row): boolean {
  return /^(?:(?:grand |sub)?totals?|sum|count)(?::.*)?$/i.test(cleanText(cells.find(isFilled)));
}

/** A header comes again where two exports have been joined. */
export function repeats(row: Row, header: Row): boolean {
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

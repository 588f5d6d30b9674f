import type { Problems } from '../cells/Problems.js';
import { cleanText, isFilled, type Row, type Sheet } from '../cells/Sheet.js';

/** A header of one row or of several. */
export interface Header {
  /** Its last row. */
  headerRow: Row;
  headers: string[];
  /** For each column, the labels of the groups that it is in, from the top. */
  groups: string[][];
  /** The row above it, if that has no merged cells to show that it holds groups. */
  rowAbove?: Row;
}

const MOST_ROWS_ABOVE = 3;

/** @param found The row with the key column. Merged cells have been filled in. */
export function readHeader(sheet: Sheet, found: Row, problems: Problems): Header {
  const { rows, merges } = sheet;
  const start = rows.indexOf(found);
  // A header of several rows has its plain columns merged downwards.
  const bottom = merges.reduce(
    (last, merge) => (merge.top === found.number ? Math.max(last, merge.bottom) : last),
    found.number,
  );
  const own = rows
    .slice(start, start + 1 + bottom - found.number)
    .filter((row) => row.number <= bottom);
  const next = rows[start + 1];
  const spread = own.length === 1 && next ? spreadOver(found, next) : undefined;
  if (next && spread) {
    own.push(next);
    const names = labelsOf(next).filter(Boolean);
    if (new Set(names).size === names.length) {
      const message =
        'This row was read as a part of the header. If it is data, fill in its first cell.';
      problems.warn({ sheet, row: next }, message);
    }
  }

  const above = rows.slice(Math.max(start - MOST_ROWS_ABOVE, 0), start);
  const hasGroups = ({ number }: Row): boolean =>
    merges.some(
      ({ top, bottom, left, right }) => top <= number && number <= bottom && left < right,
    );
  const upper = above.slice(above.findLastIndex((row) => !hasGroups(row)) + 1);
  const levels = [...upper, ...own].map((row) => (row === found && spread) || labelsOf(row));

  const width = Math.max(...own.map(({ cells }) => cells.length));
  const labelsIn = (some: string[][], at: number): string[] => [
    ...new Set(some.map((labels) => labels[at] ?? '').filter(Boolean)),
  ];
  const ownLevels = levels.slice(upper.length);
  const headers = Array.from({ length: width }, (_, at) => labelsIn(ownLevels, at).at(-1) ?? '');
  const groups = headers.map((header, at) =>
    labelsIn(levels, at).filter((label) => label !== header),
  );
  const rowAbove = upper.length ? undefined : above.at(-1);
  return { headerRow: own.at(-1) ?? found, headers, groups, rowAbove };
}

/** A long header is often wrapped by hand. */
function labelsOf({ cells }: Row): string[] {
  return Array.from(cells, (cell) => cleanText(cell).replace(/\s*\n\s*|\u00a0/g, ' '));
}

/**
 * The labels of a row, each over all the columns of its group, if the next row holds nothing but
 * names for those columns. CSV keeps the label of merged cells only in the first.
 */
function spreadOver(row: Row, next: Row): string[] | undefined {
  const labels = labelsOf(row);
  const names = labelsOf(next);
  for (const [at, name] of names.entries())
    if (name && labels[at] === '' && names[at - 1]) labels[at] = labels[at - 1] ?? '';
  const isInGroup = (at: number): boolean =>
    !!labels[at] &&
    [at - 1, at + 1].some((beside) => names[beside] && labels[beside] === labels[at]);
  const isHeader =
    next.number === row.number + 1 &&
    !isFilled(next.cells[labels.findIndex(Boolean)]) &&
    names.every((name, at) => !name || (/\p{L}/u.test(name) && isInGroup(at)));
  return isHeader ? labels : undefined;
}

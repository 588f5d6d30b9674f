import type { Problems, SheetPlace } from '../cells/Problems.js';
import { cleanText, type Row, type Sheet } from '../cells/Sheet.js';

/** Only a list with no header has comments. */
export function uncommented(sheet: Sheet, problems: Problems): Row[] {
  return sheet.rows.filter((row) => {
    if (!row.mayBeComment) return true;
    if (/^#\d/.test(cleanText(row.cells[0]))) {
      const message =
        'This was skipped as a comment. If it is a title, add the header "id" above the list.';
      problems.warn({ sheet, row }, message);
    }
    return false;
  });
}

export function warnOfHiddenRows(
  place: SheetPlace,
  rows: readonly Row[],
  problems: Problems,
): void {
  const row = rows.find(({ isHidden }) => isHidden);
  const message =
    'Hidden or filtered rows, from this one on, are in the list too. Delete them to leave them out.';
  if (row) problems.warn({ ...place, row }, message);
}

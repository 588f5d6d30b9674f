import type { Problems, Sheet } from '@liquid-pipette/formats/internal-sheets';
import { roleOf } from './sheetRoles.js';

/** The sheet named Titles, or else the first visible one that has the header of titles. */
export function chooseTitleSheet(
  sheets: readonly Sheet[],
  hasHeader: (sheet: Sheet) => boolean,
  problems: Problems,
): Sheet | undefined {
  const filled = sheets.filter(({ rows }) => rows.length);
  const unnamed = filled.filter((sheet) => !roleOf(sheet) && !sheet.isHidden);
  const named = filled.filter((sheet) => roleOf(sheet) === 'titles');
  const candidates = [...named, ...unnamed.filter(hasHeader)];
  const [chosen = unnamed[0] ?? filled[0] ?? sheets[0], ...others] = candidates;
  for (const sheet of others) {
    const message = `This sheet was not read, since the titles are on "${chosen?.name ?? chosen?.section}". Move its rows there, name it Media if it has media items, or hide it.`;
    problems.warn({ sheet }, message);
  }
  return chosen;
}

import type { Grid } from '../cells/Grid.js';
import { csvField } from './csvCell.js';

/** The first grid, and each other as a section under it. Every row has the same length. */
export function writeCsv(grids: readonly Grid<string | number>[], delimiter: string): string {
  const rows = grids.flatMap((grid, at) =>
    at ? [[], [`[${grid.name}]`], ...grid.rows] : grid.rows,
  );
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const line = (row: readonly (string | number)[]): string =>
    Array.from({ length: width }, (_, at) => csvField(String(row[at] ?? ''))).join(delimiter);
  const text = rows.map((row) => `${line(row)}\r\n`).join('');
  // Without the mark, Excel takes UTF-8 for Windows-1252.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}

import { cleanText, textOf, type Cell } from './Sheet.js';

/** What a cell comes to. A doubt is worth one warning for its column. */
export type Reading = { value: unknown; doubt?: string } | { problem: string };

const KEEP_AS_TEXT = 'format the column as Text, and enter it again.';

export function readId(cell: Cell): Reading {
  if (typeof cell === 'object' && cell.kind === 'fault') return { problem: cell.problem };
  if (typeof cell === 'object' && cell.kind === 'unit') return { value: cell.shown };
  const shown = shownDate(cell);
  if (shown === undefined) return { value: cleanText(cell) };
  return {
    problem: `The spreadsheet has turned this into a date (${shown}). To undo that, ${KEEP_AS_TEXT}`,
  };
}

export function readText(cell: Cell): Reading {
  const [value, shown] = [textOf(cell), shownDate(cell)];
  if (shown === undefined) return { value };
  return {
    value,
    doubt: `This is a date cell among text, and was read as ${value}. To keep "${shown}", ${KEEP_AS_TEXT}`,
  };
}

/** What a date cell shows, if that is not its ISO text. */
function shownDate(cell: Cell): string | undefined {
  if (typeof cell !== 'object' || cell.kind !== 'date') return undefined;
  return cell.shown() === cell.text ? undefined : cell.shown();
}

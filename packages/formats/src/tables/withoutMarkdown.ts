import type { Problems } from '../cells/Problems.js';
import { cleanText, isFilled, type Row, type Sheet } from '../cells/Sheet.js';

/** It may name a language, as in "```csv". */
const FENCE = /^(?:`{3,}[\w -]*|~{3,} ?(?:csv|tsv|te?xt)?)$/i;
/** A cell of the row under a table's header, such as `---` or `:--:`. */
const DASHES = /^:?-+:?$/;

/** Rows that are copied from a chat or a wiki come with its Markdown, which is no data. */
export function withoutMarkdown(sheet: Sheet, problems: Problems): Sheet {
  const rows = insideFences(sheet, problems);
  const mayBeTable = sheet.csv?.delimiter === '|';
  return { ...sheet, rows: mayBeTable ? rows.filter((row) => !isRowOfDashes(row)) : rows };
}

function insideFences(sheet: Sheet, problems: Problems): Row[] {
  const fences = new Set(sheet.rows.filter(isFence));
  if (!fences.size) return sheet.rows;
  // When a fence has lost its partner, either side of it may be the inside.
  if (fences.size % 2) return sheet.rows.filter((row) => !fences.has(row));

  const inside: Row[] = [];
  const outside: Row[] = [];
  let isInside = false;
  for (const row of sheet.rows) {
    if (fences.has(row)) isInside = !isInside;
    else if (isInside) inside.push(row);
    else outside.push(row);
  }
  if (outside[0]) {
    const message =
      'Only the rows between the ``` lines were read, so this was left out. To read every row, remove those lines.';
    problems.warn({ sheet, row: outside[0] }, message);
  }
  return inside;
}

function isFence({ cells }: Row): boolean {
  const [first] = cells;
  return (
    typeof first === 'string' && FENCE.test(cleanText(first)) && !cells.slice(1).some(isFilled)
  );
}

function isRowOfDashes({ cells }: Row): boolean {
  return cells.every((cell) => !isFilled(cell) || DASHES.test(cleanText(cell)));
}

import { cleanText, isFilled, type Row, type Sheet } from '../cells/Sheet.js';

/** A row such as `[Notes]` starts what stands for another sheet, since CSV has only one. */
export function splitSections(whole: Sheet, isSection: (name: string) => boolean): Sheet[] {
  let current: Sheet = { ...whole, rows: [] };
  const sections = [current];
  for (const row of whole.rows) {
    const section = nameInBrackets(row);
    if (section && isSection(section)) {
      current = { ...whole, section, rows: [] };
      sections.push(current);
    } else current.rows.push(row);
  }
  return sections;
}

function nameInBrackets({ cells }: Row): string | undefined {
  const name = /^\[(.+)\]$/.exec(cleanText(cells[0]))?.[1];
  return name && !cells.slice(1).some(isFilled) ? name : undefined;
}

import { loosely } from '@liquid-pipette/core/internal';
import { cleanText, isFilled, type Row, type Sheet } from './Sheet.js';

export type SheetRole = 'titles' | 'files' | 'tracks' | 'attributes';

const ROLES = new Map<string, SheetRole>([
  ['titles', 'titles'],
  ['media', 'files'],
  ['mediaitems', 'files'],
  ['mediafiles', 'files'],
  ['files', 'files'],
  ['tracks', 'tracks'],
  ['attributes', 'attributes'],
  ['attributetypes', 'attributes'],
  ['attributedefinitions', 'attributes'],
  ['types', 'attributes'],
]);

/** What a sheet holds, by its name. */
export function roleOf({ section, name }: Sheet): SheetRole | undefined {
  return ROLES.get(loosely(section ?? name ?? ''));
}

/** A row such as `[Media]` starts what stands for another sheet, since CSV has only one. */
export function splitSections(whole: Sheet): Sheet[] {
  let current: Sheet = { ...whole, rows: [] };
  const sections = [current];
  for (const row of whole.rows) {
    const section = sectionName(row);
    if (section) {
      current = { ...whole, section, rows: [] };
      sections.push(current);
    } else current.rows.push(row);
  }
  return sections;
}

function sectionName({ cells }: Row): string | undefined {
  const name = /^\[(.+)\]$/.exec(cleanText(cells[0]))?.[1];
  return name && ROLES.has(loosely(name)) && !cells.slice(1).some(isFilled) ? name : undefined;
}

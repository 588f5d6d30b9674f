import {
  cleanText,
  findHeaderRow,
  type Row,
  type Sheet,
} from '@liquid-pipette/formats/internal-sheets';
import { isOneOf, MEDIA, TITLES } from '../layouts.js';

/** The vendor's own page mixes curly and straight quotes. */
const STEP = /(?:^|\.)([\w-]+)|\.?\[\s*['"‘’“”„](.*?)['"‘’“”]\s*\]/gsy;
const OF_IMPORT_FILE = /^\s*\{\{\s*(?:title|entity|entityType|file)\s*[.[]/i;
const ROWS_SEARCHED = 10;

export function isTemplateString(text: string): boolean {
  return OF_IMPORT_FILE.test(text);
}

/** The row of Connect's import file that says what each column is. */
export function findImportRow(sheet: Sheet): Row | undefined {
  const top = { ...sheet, rows: sheet.rows.slice(0, ROWS_SEARCHED) };
  const row = findHeaderRow(top, isTemplateString);
  const isKey = isOneOf([...TITLES.keyColumns, ...MEDIA.keyColumns]);
  const header = findHeaderRow(top, isKey);
  if (!row || !header) return row;
  // A sheet of our own may hold templates too: beside a title's id, or as notes above its header.
  const isOurs = header.cells.some((cell, at) => {
    const text = cleanText(row.cells[at]);
    if (!isKey(cleanText(cell))) return false;
    return header.number > row.number
      ? /^$|^[^{]|id\s*\}\}$/i.test(text)
      : text !== '' && !text.startsWith('{{');
  });
  return isOurs ? undefined : row;
}

/** `{{title.file['poster']}}` is `title`, `file` and `poster`. */
export function stepsOf(text: string): string[] | undefined {
  const path = /^\{\{(.*)\}\}$/s.exec(text)?.[1]?.trim() ?? '';
  const steps = [...path.matchAll(STEP)];
  const isWhole = path && steps.map(([written]) => written).join('') === path;
  return isWhole ? steps.map(([, name, key = '']) => name ?? key) : undefined;
}

export function templateString(path: string, ...keys: string[]): string {
  const steps = keys.map((key) => (key.includes("'") ? `["${key}"]` : `['${key}']`));
  return `{{${path}${steps.join('')}}}`;
}

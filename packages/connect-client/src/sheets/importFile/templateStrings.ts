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
  // A sheet of our own may hold a template as a value, beside a title's id.
  const isKey = isOneOf([...TITLES.keyColumns, ...MEDIA.keyColumns]);
  const header = findHeaderRow(top, isKey);
  if (!row || !header || header.number > row.number) return row;
  const under = header.cells.map((cell, at) =>
    isKey(cleanText(cell)) ? cleanText(row.cells[at]) : '',
  );
  const texts = row.cells.map(cleanText).filter(Boolean);
  const strings = texts.filter(isTemplateString).length;
  const hasPlainKey = under.some((text) => text && !text.startsWith('{{'));
  return hasPlainKey && strings * 2 <= texts.length ? undefined : row;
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

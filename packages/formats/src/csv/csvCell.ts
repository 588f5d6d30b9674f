import { errorCell, type Cell } from '../cells/Sheet.js';

/** Such as `#N/A` or `#REF!`, or the `#####` of a column that is too narrow. */
const ERROR_VALUE = /^#(?:N\/A|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR)!|NAME\?|#{4,})$/;
const SHORTENED_NUMBER = /^(\d)(?:[.,](\d+))?E\+(\d\d)$/;
/** A spreadsheet would run text that starts so. An apostrophe before it is the usual guard. */
const FORMULA_START = /^'*[=+\-@\t\r]/;
/** A spreadsheet would drop zeros or digits from these. */
const FRAGILE_DIGITS = /^(?:0\d+|\d{12,})$/;

/** Undoes what spreadsheets do to keep text as it is, and notices what they have destroyed. */
export function csvCell(text: string): Cell {
  if (/^="[^"]*"$/.test(text))
    return text.length > 3 ? { kind: 'literal', text: text.slice(2, -1) } : '';
  if (text.startsWith("'") && FORMULA_START.test(text)) return text.slice(1);
  if (ERROR_VALUE.test(text)) return errorCell(text);
  const [, first, rest = '', exponent] = SHORTENED_NUMBER.exec(text.trim()) ?? [];
  if (!first || rest.length >= Number(exponent)) return text;
  const problem = `${text} is a long number that a spreadsheet has shortened, so its digits are lost. Format the column as Text and enter it again, or use the .xlsx file.`;
  return { kind: 'fault', text, problem };
}

/** The field that `csvCell` reads as this text, and that a spreadsheet neither runs nor changes. */
export function csvField(text: string): string {
  let safe = text;
  if (FORMULA_START.test(text) && !/^-\d+(?:\.\d+)?$/.test(text)) safe = `'${text}`;
  else if (FRAGILE_DIGITS.test(text) || typeof csvCell(text) === 'object') safe = `="${text}"`;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

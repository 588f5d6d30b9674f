import { SourceText, type Location } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Problems } from '../cells/Problems.js';
import { isFilled, type Cell, type Row, type Sheet } from '../cells/Sheet.js';
import { csvCell } from './csvCell.js';
import { CsvScanner, type Field } from './CsvScanner.js';
import { findDelimiter, type IsHeader } from './findDelimiter.js';

/** Excel's first line may name the delimiter. */
export const DECLARATION = /^\ufeff?"?sep=(.)"?[,;\t]*(?=[\r\n])/i;
const MAX_SHARED_LENGTH = 12;
const MAX_SHARED_VALUES = 500_000;

export function readCsv(
  written: string,
  file: string,
  isHeader: IsHeader,
  problems: Problems,
): Sheet {
  // Old programs end a file with Ctrl-Z.
  const text = written.replaceAll('\x1a', ' ');
  const [declaration, declared] = DECLARATION.exec(text) ?? [];
  const delimiter = declared ?? findDelimiter(text, isHeader);
  const scanner = new CsvScanner(text, delimiter, Number(text.startsWith('\ufeff')));
  if (declaration) scanner.nextRow();

  const rowStarts: number[] = [];
  let source: SourceText | undefined;
  const locate = (row: Row | undefined, column: number): Location => {
    source ??= new SourceText(text.replace(/\r(?!\n)/g, '\n'), file);
    if (!row) return source.locate(0);
    const fields = new CsvScanner(text, delimiter, rowStarts[row.number - 1] ?? 0).nextRow();
    const rowEnd = fields.at(-1)?.end ?? 0;
    return source.locate(fields[column]?.start ?? rowEnd, fields[column]?.end ?? rowEnd);
  };

  const sheet: Sheet = { file, rows: [], merges: [], csv: { delimiter, locate } };
  const known = new Map<string, Cell>();
  let isPadded: boolean | undefined;
  while (!scanner.isDone) {
    const number = rowStarts.push(scanner.offset);
    const fields = scanner.nextRow();
    // Spaces are part of a value, unless the header shows that they only lay the file out.
    if (isPadded === undefined && fields.some((field) => isHeader(field.text)))
      isPadded = fields.some((field) => field.quoting === 'none' && field.text.startsWith(' '));
    const cells = cellsOf(fields, isPadded, known);
    const row: Row = { number, cells, mayBeComment: startsWithHash(fields[0]) };

    const broken = fields.findIndex(hasOpenQuote);
    if (broken >= 0) {
      const message =
        'A quote opens here and is not closed. Close it, and double each quote inside.';
      throw problems.fatal({ sheet, row, column: broken }, message);
    }
    if (cells.some(isFilled)) sheet.rows.push(row);
  }
  return sheet;
}

/** @param known Short values come again and again, and a copy of each would take most of the memory. */
function cellsOf(fields: Field[], isPadded: boolean | undefined, known: Map<string, Cell>): Cell[] {
  if (known.size > MAX_SHARED_VALUES) known.clear();
  return fields.map((field) => {
    const text = isPadded && field.quoting === 'none' ? field.text.trim() : field.text;
    return text.length > MAX_SHARED_LENGTH
      ? csvCell(text)
      : getOrCreate(known, text, () => csvCell(text));
  });
}

/** Such a field has swallowed the rows after it. */
function hasOpenQuote({ quoting, text }: Field): boolean {
  return quoting === 'unclosed' || (quoting === 'stray' && /[\r\n]/.test(text));
}

function startsWithHash(field: Field | undefined): boolean {
  return field?.quoting === 'none' && field.text.trimStart().startsWith('#');
}

import { PipetteError, SourceText } from '@liquid-pipette/core';
import { CsvError, parse } from 'csv-parse/sync';

const ID_HEADER = /^(?:(?:title|entity|episode)?(?:ids?|uuids?))$/;
const LOOSE_HEADER = /^(?:titles?|episodes?)$/;
const DELIMITERS = [',', ';', '\t', '|'];

/** The ids in a text or CSV file, each once. It may have a header, with other rows above that. */
export function parseTitleList(written: string, file: string, column?: string): string[] {
  const source = new SourceText(written, file);
  const refuse = (message: string, line = 1): PipetteError => {
    const offset = written.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    return PipetteError.input(
      'invalid-title-list',
      message,
      source.locate(Math.min(offset, written.length)),
    );
  };
  const rows = readRows(written, refuse);

  const find = (matches: (cell: string) => boolean): number =>
    rows.findIndex(({ cells }) => cells.some((cell) => matches(loosely(cell))));
  const tests =
    column === undefined
      ? [ID_HEADER, LOOSE_HEADER].map((name) => name.test.bind(name))
      : [(cell: string) => cell === loosely(column)];
  const matches = tests.find((test) => find(test) >= 0);
  if (column !== undefined && !matches) throw refuse(`No column is named "${column}".`);

  const header = matches ? find(matches) : -1;
  const body = rows.slice(header + 1);
  const filled = [
    ...new Set(body.flatMap(({ cells }) => cells.flatMap((cell, at) => (cell ? [at] : [])))),
  ];
  if (!matches && filled.length > 1) {
    const line = body.find(({ cells }) => cells.some((cell, at) => cell && at !== filled[0]))?.line;
    throw refuse(
      'This has several columns, and none is headed "id". Add that header, name one with --column, or put one id on each line.',
      line,
    );
  }
  const at = matches
    ? (rows[header]?.cells.findIndex((cell) => matches(loosely(cell))) ?? 0)
    : (filled[0] ?? 0);
  const blank = body.find(({ cells }) => !cells[at]);
  if (blank) throw refuse('This row has no id. Fill it in, or remove the row.', blank.line);

  // A header comes again where two exports have been joined.
  const ids = body
    .map(({ cells }) => cells[at] ?? '')
    .filter((id) => id !== rows[header]?.cells[at]);
  if (!ids.length) throw refuse('The list has no title ids.');
  return [...new Set(ids)];
}

function readRows(
  written: string,
  refuse: (message: string, line?: number) => PipetteError,
): { cells: string[]; line: number }[] {
  // Excel's first line may name the delimiter.
  const [declaration = '', declared] = /^"?sep=(.)"?(?=[\r\n])/i.exec(written) ?? [];
  const text = written.slice(declaration.length).replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  if (!/[",;\t|#]/.test(text)) {
    return text
      .split('\n')
      .map((cell, at) => ({ cells: [cleanCell(cell)], line: at + 1 }))
      .filter(({ cells }) => cells[0]);
  }
  const lines = text.replace(/"[^"]*"/g, '').split('\n', 200);
  const score = (mark: string): number => lines.filter((line) => line.includes(mark)).length;
  const delimiter =
    declared ?? DELIMITERS.reduce((best, mark) => (score(mark) > score(best) ? mark : best));
  try {
    const options = {
      delimiter,
      info: true,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      comment: '#',
      comment_no_infix: true,
    };
    return (parse(text, options) as unknown as { record: string[]; info: { lines: number } }[])
      .map(({ record, info }) => ({ cells: record.map(cleanCell), line: info.lines }))
      .filter(({ cells }) => cells.some(Boolean));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw refuse(`This is not valid CSV: ${error.message}.`, Number(error['lines']) || 1);
  }
}

/** A spreadsheet keeps leading zeros by writing ="0012". */
function cleanCell(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^="(.*)"$/, '$1');
}

function loosely(name: string): string {
  return name.toLowerCase().replace(/[\s_:*-]/g, '');
}

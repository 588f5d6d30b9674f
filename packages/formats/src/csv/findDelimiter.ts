import { CsvScanner, type Field } from './CsvScanner.js';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_TRIED = 200;

export type IsHeader = (text: string) => boolean;

/** The one that splits the header best. With no such header, the one that most rows have. */
export function findDelimiter(text: string, isHeader: IsHeader): string {
  const trials = DELIMITERS.filter((delimiter) => text.includes(delimiter)).map((delimiter) => {
    const scanner = new CsvScanner(text, delimiter, 0);
    const rows: Field[][] = [];
    while (!scanner.isDone && rows.length < ROWS_TRIED) rows.push(scanner.nextRow());
    const header = rows.find((fields) => fields.some((field) => isHeader(field.text)));
    const splitRows = rows.filter((fields) => fields.length > 1).length;
    return { delimiter, headerWidth: header?.length ?? 0, splitRows };
  });
  trials.sort((a, b) => b.headerWidth - a.headerWidth || b.splitRows - a.splitRows);
  return trials[0]?.delimiter ?? ',';
}

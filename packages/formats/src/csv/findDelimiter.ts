import { CsvScanner, type Field } from './CsvScanner.js';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_TRIED = 200;
const SECTION = /^\[[\w ]+\][;|]*$/m;

export type IsHeader = (text: string) => boolean;

interface Trial {
  delimiter: string;
  rows: Field[][];
  /** 0 if no row is a header. */
  headerWidth: number;
  splitRows: number;
}

/** The one that splits the header best. With no such header, the one that most rows have. */
export function findDelimiter(text: string, isHeader: IsHeader): string {
  const trials = DELIMITERS.filter((delimiter) => text.includes(delimiter))
    .map((delimiter) => tryOut(delimiter, text, isHeader))
    .filter((trial) => !isPartOfValues(trial, text));
  trials.sort((a, b) => b.headerWidth - a.headerWidth || b.splitRows - a.splitRows);
  return trials[0]?.delimiter ?? ',';
}

function tryOut(delimiter: string, text: string, isHeader: IsHeader): Trial {
  const scanner = new CsvScanner(text, delimiter, 0);
  const rows: Field[][] = [];
  while (!scanner.isDone && rows.length < ROWS_TRIED) rows.push(scanner.nextRow());
  const header = rows.find((fields) => fields.some((field) => isHeader(field.text)));
  const splitRows = rows.filter((fields) => fields.length > 1).length;
  return { delimiter, rows, headerWidth: header?.length ?? 0, splitRows };
}

/** A list of one column may hold ids such as `auth0|123`. */
function isPartOfValues({ delimiter, rows, headerWidth }: Trial, text: string): boolean {
  const isOneColumn = delimiter === '|' ? headerWidth <= 1 : delimiter === ';' && headerWidth === 1;
  // A further section has a header of its own, which may be wider.
  if (!isOneColumn || SECTION.test(text)) return false;
  const isFilled = (field: Field | undefined): boolean => !!field?.text.trim();
  const split = rows.filter((fields) => fields.length > 1);
  // Markdown puts a bar before each row, and an export may end each with its delimiter.
  return (
    !split.length || split.some(([first, ...others]) => isFilled(first) && others.some(isFilled))
  );
}

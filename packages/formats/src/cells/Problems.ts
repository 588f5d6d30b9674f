import { PipetteError, type Diagnostic, type Severity } from '@liquid-pipette/core';
import { columnName, type Row, type Sheet } from './Sheet.js';

export const MAX_REPORTED = 20;

/** A sheet, or one of its cells. */
export interface SheetPlace {
  sheet: Sheet;
  row?: Row;
  column?: number;
  header?: string;
}

export type Warn = (warning: Diagnostic) => void;

/** Gathers what is wrong in a file, so that one run shows many of its problems. */
export class Problems {
  readonly #errors: Diagnostic[] = [];
  #warnings = 0;

  constructor(
    private readonly rule: string,
    private readonly onWarning?: Warn,
  ) {}

  error(place: SheetPlace, message: string, rule = this.rule): void {
    this.#errors.push(describe(place, message, rule, 'error'));
    if (this.#errors.length >= MAX_REPORTED) this.throwIfAny();
  }

  /** For a problem after which nothing more can be read. */
  fatal(place: SheetPlace, message: string): PipetteError {
    return new PipetteError([...this.#errors, describe(place, message, this.rule, 'error')]);
  }

  warn(place: SheetPlace, message: string): void {
    if (this.#warnings++ < MAX_REPORTED)
      this.onWarning?.(describe(place, message, 'doubtful-sheet', 'warning'));
  }

  /** Of the doubts about the cells of a column that is read, the first stands for all. */
  warnOfDoubts(place: SheetPlace, rows: readonly Row[]): void {
    const { column = 0 } = place;
    const row = rows.find(({ doubts }) => doubts?.has(column));
    if (row) this.warn({ ...place, row }, row.doubts?.get(column) ?? '');
  }

  throwIfAny(): void {
    if (this.#errors.length) throw new PipetteError(this.#errors);
  }
}

export function cellName({ row, column = 0 }: SheetPlace): string {
  return `${columnName(column)}${row?.number ?? 1}`;
}

function describe(
  place: SheetPlace,
  problem: string,
  rule: string,
  severity: Severity,
): Diagnostic {
  const { sheet, row, column = 0, header } = place;
  const cell = row && `${cellName(place)}${header ? ` (${header})` : ''}`;
  if (sheet.csv) {
    const message = cell ? `Cell ${cell}: ${problem}` : problem;
    return { rule, severity, message, location: sheet.csv.locate(row, column) };
  }
  // A workbook has no lines to point at.
  const where = `${sheet.file}, sheet "${sheet.name}"${cell ? `, cell ${cell}` : ''}`;
  return { rule, severity, message: `${where}: ${problem}` };
}

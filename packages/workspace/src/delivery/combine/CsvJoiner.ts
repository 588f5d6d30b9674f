import { PipetteError } from '@liquid-pipette/core';
import type { Diagnostic, Location, Rendered } from '@liquid-pipette/core';
import { findHeader, type SheetKnowledge } from './findHeader.js';
import type { Joiner } from './Joiner.js';

/** A row with its line break. A quoted cell may hold line breaks too. */
const ROW = /(?:"[^"]*"|[^\n])*\n|[^]+/g;
const BLANK_ROW = /^ *\r?\n?$/;
const NO_HEADER =
  'The template has no header (a first row that prints no data), so every row of every output is kept.';
const DOUBTFUL_HEADER =
  'This row has a condition, and is taken for the header and kept once. If each title needs it, put a header above it.';

/** Keeps the header once: the rows at the top that hold no data. */
export class CsvJoiner implements Joiner {
  #header: string[] | undefined;
  #doubt: Location | undefined;
  #lineBreak = '\n';
  readonly #rows: string[] = [];

  constructor(private readonly knowledge: SheetKnowledge) {}

  add({ output, trace, warnings }: Rendered): undefined {
    // Here a stray quote would swallow the next output's rows.
    const malformed = warnings.find(({ rule }) => rule === 'malformed-csv');
    if (malformed) throw new PipetteError([{ ...malformed, severity: 'error' }]);
    const rows = Array.from(output.matchAll(ROW)).filter(([row]) => !BLANK_ROW.test(row));
    if (!rows.length) return;
    const texts = rows.map(([row]) => row.replace(/\r?\n$/, ''));
    if (!this.#header) {
      this.#lineBreak = rows[0]?.[0].endsWith('\r\n') ? '\r\n' : '\n';
      const header = trace && findHeader(rows, trace, this.knowledge);
      this.#header = texts.slice(0, header?.length ?? 0);
      this.#doubt = header?.doubt;
    }
    const differs = this.#header.findIndex((row, at) => row !== texts[at]);
    if (differs >= 0) {
      throw PipetteError.input(
        'combine',
        `Row ${differs + 1} of its header is not the same as in the first output, "${this.#header[differs]}". Print the same header for all, and some data in every row below it.`,
        trace?.locate(rows[differs]?.index ?? 0),
      );
    }
    for (const row of texts.slice(this.#header.length))
      this.#rows.push(this.#rows.length ? row.replace(/^\ufeff/, '') : row);
  }

  join(): ReturnType<Joiner['join']> {
    const rows = [...(this.#header ?? []), ...this.#rows];
    const warnings: Diagnostic[] = [];
    const warning = { rule: 'combine', severity: 'warning' } as const;
    if (this.#header?.length === 0) warnings.push({ ...warning, message: NO_HEADER });
    if (this.#doubt) warnings.push({ ...warning, message: DOUBTFUL_HEADER, location: this.#doubt });
    return { output: rows.map((row) => row + this.#lineBreak).join(''), warnings };
  }
}

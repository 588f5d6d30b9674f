import { PipetteError } from '@liquid-pipette/core';
import type { Analysis, Rendered } from '@liquid-pipette/core';
import { countHeaderRows } from './countHeaderRows.js';
import type { Joiner } from './Joiner.js';

/** A row with its line break. A quoted cell may hold line breaks too. */
const ROW = /(?:"[^"]*"|[^\n])*\n|[^]+/g;
const BLANK_ROW = /^ *\r?\n?$/;
const NO_HEADER =
  'The template has no header (a first row that prints no data), so every row of every output is kept.';

/** Keeps the header once: the rows at the top that hold no data. */
export class CsvJoiner implements Joiner {
  #header: string[] | undefined;
  #lineBreak = '\n';
  readonly #rows: string[] = [];

  constructor(private readonly analysis: Analysis) {}

  add({ output, trace, warnings }: Rendered): void {
    // Here a stray quote would swallow the next output's rows.
    const malformed = warnings.find(({ rule }) => rule === 'malformed-csv');
    if (malformed) throw new PipetteError([{ ...malformed, severity: 'error' }]);
    const rows = Array.from(output.matchAll(ROW)).filter(([row]) => !BLANK_ROW.test(row));
    if (!rows.length) return;
    const texts = rows.map(([row]) => row.replace(/\r?\n$/, ''));
    if (!this.#header) {
      this.#lineBreak = rows[0]?.[0].endsWith('\r\n') ? '\r\n' : '\n';
      this.#header = texts.slice(0, trace ? countHeaderRows(rows, trace, this.analysis) : 0);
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
    const lacksHeader = this.#header?.length === 0;
    return {
      output: rows.map((row) => row + this.#lineBreak).join(''),
      warnings: lacksHeader ? [{ rule: 'combine', severity: 'warning', message: NO_HEADER }] : [],
    };
  }
}

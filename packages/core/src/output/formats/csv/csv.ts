import type { Landing } from '../../../analysis/FormatName.js';
import { escapeRegExp } from '../../../patterns.js';
import { pieceOf, type Piece } from '../../Piece.js';
import type { Format, Grammar } from '../Format.js';
import { CsvWriter } from './CsvWriter.js';

const DELIMITERS = [',', ';', '\t', '|', '^', '~', '\x1f'];

/** The commonest candidate in the first line that has any. One before a space is likely prose. */
function findDelimiter(written: string): string | undefined {
  const lines = written.replace(/"[^"]*"/g, '""').split('\n');
  for (const after of ['(?! )', '']) {
    const patterns = DELIMITERS.map((one) => new RegExp(escapeRegExp(one) + after, 'g'));
    for (const line of lines) {
      const counts = patterns.map((pattern) => line.match(pattern)?.length ?? 0);
      if (counts.some(Boolean)) return DELIMITERS[counts.indexOf(Math.max(...counts))];
    }
  }
  return undefined;
}

/** Enough to reach the header, after any lines of titles. */
const SAMPLE_PIECES = 200;
const SAMPLE_LENGTH = 2000;

/** The author's text, with a letter in the place of everything else. */
function sample(pieces: readonly Piece[], isWanted: (piece: Piece) => boolean): string {
  const parts = pieces.slice(0, SAMPLE_PIECES);
  return parts
    .map((piece) => (isWanted(piece) ? piece.text.slice(0, SAMPLE_LENGTH) : 'x'))
    .join('');
}

function writtenIn(pieces: readonly Piece[]): string {
  return sample(pieces, ({ author }) => author === 'template');
}

/** The delimiter that the template itself writes. Data has no say in it. */
export function delimiterOfPieces(pieces: readonly Piece[], written = writtenIn(pieces)): string {
  return (
    findDelimiter(written) ??
    findDelimiter(sample(pieces, ({ author }) => author !== 'data')) ??
    ','
  );
}

function grammarOf(delimiter: string): Grammar {
  const separator = `[${escapeRegExp(delimiter)}\\r\\n]`;
  const exits: Partial<Record<Landing, RegExp>> = {
    'cell-start': /[^\ufeff]/g,
    'quoted-cell': /"+/g,
  };
  const inCell = new RegExp(separator, 'g');
  return {
    start: 'cell-start',
    exits: (from) => exits[from] ?? inCell,
    next(from, exit) {
      if (from === 'quoted-cell') return exit.length % 2 ? 'cell' : from;
      if (exit === '"') return 'quoted-cell';
      return [delimiter, '\r', '\n'].includes(exit) ? 'cell-start' : 'cell';
    },
  };
}

/** CSV takes its delimiter from the template, and TSV has tabs. */
export function csv(name: 'csv' | 'tsv', escapesFormulas: boolean): Format {
  const delimiterIn = (written: string): string | undefined =>
    name === 'tsv' ? '\t' : findDelimiter(written);
  return {
    name,
    extensions: name === 'tsv' ? 'tsv tab' : 'csv',
    malformed: 'doubtful',
    // eslint-disable-next-line no-control-regex -- one of the delimiters
    structural: /[,;\t|^~\x1f"\r\n=+@-]/,
    // Authors quote a cell with `json`.
    escapedBy: { json: { author: 'literal', only: /(^"|"$)/ } },
    unescape: (text) => /^"((?:[^"]|"")*)"$/.exec(text)?.[1]?.replaceAll('""', '"'),
    grammar(written) {
      const delimiter = delimiterIn(written) ?? ',';
      return { ...grammarOf(delimiter), delimiter };
    },
    escape(pieces) {
      const written = writtenIn(pieces);
      const delimiter = name === 'tsv' ? '\t' : delimiterOfPieces(pieces, written);
      const isSpaced = written.includes(delimiter) && written.split(delimiter)[1]?.startsWith(' ');
      return new CsvWriter(pieces, {
        delimiter,
        isSpaced: isSpaced === true,
        escapesFormulas,
      }).write();
    },
    checkOfPieces: () => (output) =>
      output.fault && { message: output.fault.message, offset: output.startOf(output.fault.piece) },
    check(output) {
      const lines = output.split(/(?<=\n)/);
      const settings = {
        delimiter: delimiterIn(output.slice(0, SAMPLE_LENGTH)) ?? ',',
        isSpaced: false,
        escapesFormulas: false,
      };
      const { fault } = new CsvWriter(
        lines.map((line) => pieceOf(line, 'template')),
        settings,
      ).write();
      return (
        fault && { message: fault.message, offset: lines.slice(0, fault.piece).join('').length }
      );
    },
  };
}

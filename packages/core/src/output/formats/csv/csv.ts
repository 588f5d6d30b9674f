import { pieceOf } from '../../Piece.js';
import type { Format } from '../Format.js';
import { CsvWriter } from './CsvWriter.js';
import { delimiterOfPieces, SAMPLE_LENGTH, writtenIn } from './delimiter.js';
import { csvSyntax } from './syntax.js';

export function csv(name: 'csv' | 'tsv', escapesFormulas: boolean): Format {
  const syntax = csvSyntax(name);
  return {
    ...syntax,
    malformed: 'doubtful',
    // eslint-disable-next-line no-control-regex -- one of the delimiters
    structural: /[,;\t|^~\x1f"\r\n=+@-]/,
    // Authors quote a cell with `json`.
    escapedBy: { json: { author: 'literal', only: /(^"|"$)/ } },
    unescape: (text) => /^"((?:[^"]|"")*)"$/.exec(text)?.[1]?.replaceAll('""', '"'),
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
        delimiter: syntax.grammar(output.slice(0, SAMPLE_LENGTH)).delimiter ?? ',',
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

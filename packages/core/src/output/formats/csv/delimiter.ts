import { escapeRegExp } from '../../../patterns.js';
import type { Piece } from '../../Piece.js';

const DELIMITERS = [',', ';', '\t', '|', '^', '~', '\x1f'];

/** The commonest candidate in the first line that has any. One before a space is likely prose. */
export function findDelimiter(written: string): string | undefined {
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
export const SAMPLE_LENGTH = 2000;

/** The author's text, with a letter in the place of everything else. */
function sample(pieces: readonly Piece[], isWanted: (piece: Piece) => boolean): string {
  const parts = pieces.slice(0, SAMPLE_PIECES);
  return parts
    .map((piece) => (isWanted(piece) ? piece.text.slice(0, SAMPLE_LENGTH) : 'x'))
    .join('');
}

export function writtenIn(pieces: readonly Piece[]): string {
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

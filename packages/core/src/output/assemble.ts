import { spanLocator } from '../analysis/report/Span.js';
import type { Location } from '../diagnostics/Location.js';
import type { Format } from './Format.js';
import type { Piece } from './Markup.js';

export interface Assembled {
  text: string;
  /** The place in the template that wrote the character at `offset`. */
  locate(offset: number): Location | undefined;
  /** An output that printed nothing in the white space around `offset`. */
  blankNear(offset: number): Location | undefined;
}

/** Joins pieces into the output. This is the one place where data is escaped. */
export function assemble(pieces: readonly Piece[], format: Format | undefined): Assembled {
  const escaper = format?.escaper();
  const ends: number[] = [];
  let text = '';
  let unseen = '';
  for (const piece of pieces) {
    let part = piece.text;
    if (piece.isData && escaper && format?.needsEscaping.test(part)) {
      escaper.advance(unseen);
      unseen = '';
      part = escaper.escape(part);
    }
    if (escaper) unseen += part;
    text += part;
    ends.push(text.length);
  }

  const locateSpan = spanLocator();
  return {
    text,
    locate(offset) {
      const last = Math.min(offset, text.length - 1);
      const index = ends.findIndex((end) => end > last);
      const { origin, verbatimAt } = pieces[index] ?? {};
      if (!origin || verbatimAt === undefined) return origin && locateSpan(origin);
      const begin = verbatimAt + last - (ends[index - 1] ?? 0);
      return locateSpan({ input: origin.input, file: origin.file, begin, end: begin + 1 });
    },
    blankNear(offset) {
      const from = text.slice(0, offset).trimEnd().length;
      // A comma with nothing after it is reported at the comma, but the blank follows it.
      const after = text[offset] === ',' ? offset + 1 : offset;
      const to = text.length - text.slice(after).trimStart().length;
      const blank = pieces.find((piece, at) => {
        const end = ends[at] ?? -1;
        return piece.isData && !piece.text && end >= from && end <= to;
      });
      return blank?.origin && locateSpan(blank.origin);
    },
  };
}

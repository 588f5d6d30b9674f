import { pieceOf, type Author, type Piece } from '../Piece.js';
import { rangesOf, type Marked } from './Marked.js';

// For a filter or tag that we know nothing about, its operands are looked for in its result.
// Running it again to find out more is not safe, since it may have effects.

const WORD_OR_SIGN = /[\p{L}\p{N}\p{M}]+|[^]/gu;
const WORD = /^[\p{L}\p{N}\p{M}]/u;

/** The marks of a text that differs from `input` only in its words, as after `upcase`. */
export function byPunctuation(result: string, input: Marked): Piece[] | undefined {
  const before = input.cut(rangesOf(input.text, WORD_OR_SIGN));
  const after = result.match(WORD_OR_SIGN) ?? [];
  if (before.length !== after.length) return undefined;
  const pieces: Piece[] = [];
  for (const [at, text] of after.entries()) {
    const { text: was = '', pieces: [first] = [] } = before[at] ?? {};
    if (!first || (was !== text && !(WORD.test(was) && WORD.test(text)))) return undefined;
    const last = pieces.at(-1);
    const continues =
      last?.author === first.author && last.origin === first.origin && last.print === first.print;
    const joined = continues ? (pieces.pop()?.text ?? '') + text : text;
    pieces.push(pieceOf(joined, first.author, first.origin, first.print));
  }
  return pieces;
}

/** The pieces of `text`, in which each known text that stands whole has its own marks. */
export function byParts(text: string, known: readonly Marked[], rest: Author): Piece[] {
  // Longest first, so that data which holds a literal is found before the literal is.
  const sought = known.filter((one) => one.text).sort((a, b) => b.text.length - a.text.length);
  let parts: (string | Marked)[] = [text];
  for (const marked of sought) {
    parts = parts.flatMap((part) =>
      typeof part === 'string'
        ? part.split(marked.text).flatMap((between, at) => (at ? [marked, between] : [between]))
        : [part],
    );
  }
  return parts.flatMap((part) => {
    if (typeof part !== 'string') return part.pieces;
    return part ? [pieceOf(part, rest)] : [];
  });
}

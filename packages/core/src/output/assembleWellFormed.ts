import type { Malformation } from '../diagnostics/Malformation.js';
import type { Span } from '../diagnostics/Span.js';
import { Assembled } from './Assembled.js';
import type { Format } from './formats/Format.js';
import type { Piece } from './Piece.js';

export interface Attempt {
  output: Assembled;
  fault: Malformation | undefined;
}

/** Each costs a parse of the output. */
const MAX_ATTEMPTS = 12;

/**
 * A filter's argument can look like markup and be none, as in `default: '<none>'`. That shows only in
 * the whole output. So where the output is malformed, the arguments before the fault are tried as text.
 */
export function assembleWellFormed(
  pieces: readonly Piece[],
  format: Format,
  check: (output: Assembled) => Malformation | undefined,
): Attempt {
  const output = new Assembled(pieces, format);
  const first = { output, fault: check(output) };
  return first.fault ? tryArgumentsAsText(first, format, check) : first;
}

function tryArgumentsAsText(
  first: Attempt,
  format: Format,
  check: (output: Assembled) => Malformation | undefined,
): Attempt {
  const { pieces } = first.output;
  const attempt = (asText: readonly (Span | undefined)[]): Attempt => {
    const isText = ({ author, origin }: Piece): boolean =>
      author === 'argument' && asText.includes(origin);
    const changed = pieces.map((piece): Piece =>
      isText(piece) ? { ...piece, author: 'data' } : piece,
    );
    const output = new Assembled(changed, format);
    return { output, fault: check(output) };
  };
  const reach = ({ output, fault }: Attempt): number =>
    fault ? output.pieceAt(fault.offset) : Infinity;
  const outputsUpTo = (last: number): (Span | undefined)[] => [
    ...new Set(
      pieces
        .filter(({ author }, at) => author === 'argument' && at <= last)
        .map(({ origin }) => origin)
        .reverse(),
    ),
  ];

  let best = first;
  let asText: (Span | undefined)[] = [];
  let suspects = outputsUpTo(reach(first));
  for (let count = 0; best.fault && suspects.length && count < MAX_ATTEMPTS; count++) {
    const tried = [...asText, suspects.shift()];
    const next = attempt(tried);
    // Two elements that are left open are both found at one end tag.
    const isOtherFault = reach(next) === reach(best) && next.fault?.message !== best.fault.message;
    if (reach(next) <= reach(best) && !isOtherFault) continue;
    [best, asText] = [next, tried];
    suspects = outputsUpTo(reach(next)).filter((origin) => !tried.includes(origin));
  }
  if (!best.fault) return best;
  const all = outputsUpTo(Infinity);
  const last = all.length ? attempt(all) : first;
  return last.fault ? best : last;
}

import type { Location } from '../diagnostics/Location.js';
import type { PrintedSpan } from '../diagnostics/PrintedSpan.js';
import { spanLocator, type Span } from '../diagnostics/Span.js';
import { getOrCreate } from '../objects.js';
import type { Assembled } from './Assembled.js';
import type { Piece } from './Piece.js';

/** The source map of an output. The turns of a loop share their locations, to keep it small. */
export function spansOf({ pieces, texts }: Assembled): PrintedSpan[] {
  const locate = spanLocator();
  const locations = new Map<Piece | Span, Location>();
  const spans: PrintedSpan[] = [];
  let end = 0;
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at] as Piece;
    let written = piece.text;
    let text = texts[at] ?? '';
    // Filters may leave one output's value in several pieces.
    for (; isSamePrint(piece, pieces[at + 1]); at++) {
      written += pieces[at + 1]?.text;
      text += texts[at + 1];
    }
    const start = end;
    end += text.length;
    const { origin } = piece;
    if (!origin || (!text && !piece.print)) continue;

    const begin = literalStart(piece, origin, text);
    const isLiteral = begin !== undefined;
    const { input, file } = origin;
    const location = isLiteral
      ? getOrCreate(locations, piece, () =>
          locate({ input, file, begin, end: begin + text.length }),
        )
      : getOrCreate(locations, origin, () => locate(origin));
    const span: PrintedSpan = { start, end, location, isLiteral };
    if (written !== text) span.unescaped = written;
    spans.push(span);
  }
  return spans;
}

function isSamePrint(piece: Piece, next: Piece | undefined): boolean {
  return piece.print > 0 && piece.print === next?.print && piece.origin === next.origin;
}

/** Where the text stands in the template. That of a `raw` block follows its tag. */
function literalStart(piece: Piece, origin: Span, text: string): number | undefined {
  const isRaw = piece.author === 'template' && !piece.print;
  const begin = piece.verbatimAt ?? (isRaw ? origin.end : undefined);
  return begin !== undefined && origin.input.startsWith(text, begin) ? begin : undefined;
}

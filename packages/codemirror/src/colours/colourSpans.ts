import {
  tokenize,
  type Range,
  type Syntax,
  type Token,
} from '@liquid-pipette/core/internal-syntax';
import type { Format } from '../service/Service.js';
import { formatSpans, type FormatSpan } from './formatSpans.js';

export interface ColourSpan extends Range {
  type: 'liquid' | Token['type'] | FormatSpan['type'];
}

/** Each statement as one range, with the spaces between its tokens. */
function regionsOf(tokens: readonly Token[], text: string): Range[] {
  const regions: Range[] = [];
  let previous: Token | undefined;
  for (const token of tokens) {
    const region = regions.at(-1);
    const isBetweenStatements = previous?.type === 'delimiter' && token.type === 'delimiter';
    if (region && !isBetweenStatements && /^ *$/.test(text.slice(region.end, token.start)))
      region.end = token.end;
    else regions.push({ start: token.start, end: token.end });
    previous = token;
  }
  return regions;
}

function blankOut(text: string, regions: readonly Range[]): string {
  const parts = regions.map(
    ({ start, end }, at) => text.slice(regions[at - 1]?.end ?? 0, start) + ' '.repeat(end - start),
  );
  return parts.join('') + text.slice(regions.at(-1)?.end ?? 0);
}

/** The parts of the spans that lie outside every region. Both lists are in order. */
function* outside(spans: Iterable<ColourSpan>, regions: readonly Range[]): Iterable<ColourSpan> {
  let next = 0;
  for (const span of spans) {
    let { start } = span;
    for (let region = regions[next]; region && region.start < span.end; region = regions[++next]) {
      if (region.start > start) yield { ...span, start, end: region.start };
      start = Math.max(start, region.end);
      if (region.end > span.end) break;
    }
    if (start < span.end) yield { ...span, start };
  }
}

/** What to colour. A span of the type `liquid` holds a statement's tokens, and no others overlap. */
export function colourSpans(text: string, format: Format, syntax: Syntax): ColourSpan[] {
  const tokens = tokenize(text, syntax);
  const regions = regionsOf(tokens, text);
  return [
    ...regions.map((region) => ({ ...region, type: 'liquid' as const })),
    ...tokens,
    ...outside(formatSpans(blankOut(text, regions), format), regions),
  ];
}

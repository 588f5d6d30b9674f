import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { MappedOutput, Span } from './types.js';

/** Spans of one output that follow each other. With none, the range is where they would stand. */
interface Stretch extends Range {
  spans: readonly Span[];
}

export interface Mismatch {
  full: Stretch;
  hosted: Stretch;
  /** One statement ran on both sides. Otherwise a condition or a loop went another way. */
  isSameStatement: boolean;
  /** The last span that the two had in common. */
  after: Span | undefined;
}

/**
 * Where two outputs of one template differ. Spans are paired by the statement that wrote them, since
 * a diff of the text would pair characters that have nothing to do with each other.
 */
export function alignSpans(full: MappedOutput, hosted: MappedOutput): Mismatch[] {
  if (full.text === hosted.text) return [];
  const [fullKeys, hostedKeys] = [full.spans.map(keyOf), hosted.spans.map(keyOf)];
  const mismatches: Mismatch[] = [];
  let after: Span | undefined;
  for (let i = 0, j = 0; i < fullKeys.length || j < hostedKeys.length;) {
    const isSameStatement = fullKeys[i] === hostedKeys[j];
    const [nextI, nextJ] = isSameStatement ? [i + 1, j + 1] : rejoin(fullKeys, i, hostedKeys, j);
    const [ours, theirs] = [stretchOf(full, i, nextI), stretchOf(hosted, j, nextJ)];
    if (full.text.slice(ours.start, ours.end) !== hosted.text.slice(theirs.start, theirs.end))
      mismatches.push({ full: ours, hosted: theirs, isSameStatement, after });
    if (isSameStatement) after = full.spans[i];
    [i, j] = [nextI, nextJ];
  }
  return mismatches;
}

function keyOf({ location }: Span): string {
  return `${location.start} ${location.file}`;
}

/** The nearest pair of equal keys, or else the ends. The search costs only what it skips. */
function rejoin(left: string[], i: number, right: string[], j: number): [number, number] {
  const [seenLeft, seenRight] = [new Map<string, number>(), new Map<string, number>()];
  for (let step = 0; i + step < left.length || j + step < right.length; step++) {
    const [ours, theirs] = [left[i + step], right[j + step]];
    if (ours !== undefined && !seenLeft.has(ours)) seenLeft.set(ours, i + step);
    if (theirs !== undefined && !seenRight.has(theirs)) seenRight.set(theirs, j + step);
    const inRight = ours === undefined ? undefined : seenRight.get(ours);
    if (inRight !== undefined) return [i + step, inRight];
    const inLeft = theirs === undefined ? undefined : seenLeft.get(theirs);
    if (inLeft !== undefined) return [inLeft, j + step];
  }
  return [left.length, right.length];
}

function stretchOf({ spans, text }: MappedOutput, from: number, to: number): Stretch {
  const taken = spans.slice(from, to);
  const start = spans[from]?.start ?? text.length;
  return { start, end: taken.at(-1)?.end ?? start, spans: taken };
}

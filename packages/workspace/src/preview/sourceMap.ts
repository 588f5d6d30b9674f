import type { Location } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { MappedOutput, Span } from './types.js';

/** Offsets into a template. */
type TemplateRange = Pick<Location, 'file' | 'start' | 'end'>;

/**
 * The template text that wrote a range of the output. For literal text it is the same characters.
 * An empty range means the blank that stands there, or else the character after it.
 */
export function locateOutput(
  { spans }: MappedOutput,
  { start, end }: Range,
): TemplateRange | undefined {
  const blank = start === end && spans.find((span) => span.start === start && span.end === end);
  const last = Math.max(start, end - 1);
  const touched = blank ? [blank] : spans.filter((span) => span.end > start && span.start <= last);
  const places = touched.map((span): TemplateRange => {
    const { file, start: from, end: to } = span.location;
    if (!span.isLiteral) return { file, start: from, end: to };
    return {
      file,
      start: from + Math.max(start - span.start, 0),
      end: to - Math.max(span.end - last - 1, 0),
    };
  });
  if (!places.length) return undefined;
  return places.reduce((all, { file, start: from, end: to }) =>
    file === all.file
      ? { file, start: Math.min(all.start, from), end: Math.max(all.end, to) }
      : all,
  );
}

/** The ranges of the output that a place in a template wrote, one for each turn of a loop. */
export function outputOf({ spans }: MappedOutput, place: TemplateRange): Range[] {
  const inFile = spans.filter(({ location }) => location.file === place.file);
  const touched = inFile.filter(({ location }) => {
    return location.end > place.start && location.start < Math.max(place.end, place.start + 1);
  });
  // A cursor just after an output is more likely about it than about the text that follows.
  const isAfter = ({ isLiteral, location }: Span): boolean =>
    !isLiteral && location.end === place.start;
  const justBefore =
    place.start === place.end && touched.every(({ isLiteral }) => isLiteral)
      ? inFile.filter(isAfter)
      : [];

  return (justBefore.length ? justBefore : touched).map(({ start, end, location, isLiteral }) => {
    if (!isLiteral) return { start, end };
    const to = Math.max(place.end, place.start + 1);
    return {
      start: start + Math.max(place.start - location.start, 0),
      end: end - Math.max(location.end - to, 0),
    };
  });
}

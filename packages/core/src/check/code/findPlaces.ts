import type { Liquid } from 'liquidjs';
import type { Range } from '../../syntax/Range.js';
import type { Code } from '../scanCode.js';
import type { Place } from './Statement.js';

const TAG_NAME = /\s*(#|[\w-]*)/y;

/** The tags and outputs of a text, with each line of a `liquid` tag in place of that tag. */
export function findPlaces(text: string, code: readonly Code[], liquid: Liquid): Place[] {
  const places: Place[] = [];
  for (const one of code) {
    // Until its quotes are straight, there is no telling its code from its strings.
    if (one.misquoted.length) continue;
    const place = placeOf(text, one, liquid);
    if (place.tag === 'liquid') addLines(text, place.args, places);
    else if (place.tag !== '#') places.push(place);
  }
  return places;
}

/** @param code A tag or an output with its delimiters, or a line of a `liquid` tag. */
export function placeOf(text: string, code: Range, { options }: Liquid, isLine = false): Place {
  const { start, end } = code;
  if (isLine) return named(text, code, code, true);
  const isTag = text.startsWith(options.tagDelimiterLeft, start);
  const left = isTag ? options.tagDelimiterLeft : options.outputDelimiterLeft;
  const right = isTag ? options.tagDelimiterRight : options.outputDelimiterRight;
  const inside = { start: start + left.length, end };
  if (text.endsWith(right, end)) inside.end -= right.length;
  if (text[inside.start] === '-') inside.start++;
  if (text[inside.end - 1] === '-') inside.end--;
  if (isTag) return named(text, code, inside, false);
  return { start, end, tag: '', nameStart: inside.start, args: inside, isLine };
}

function named(text: string, { start, end }: Range, inside: Range, isLine: boolean): Place {
  TAG_NAME.lastIndex = 0;
  const [written = '', name = ''] = TAG_NAME.exec(text.slice(inside.start, inside.end)) ?? [];
  const args = { start: inside.start + written.length, end: inside.end };
  // A tag with no name must not pass for an output.
  return { start, end, tag: name || '?', nameStart: args.start - name.length, args, isLine };
}

function addLines(text: string, body: Range, places: Place[]): void {
  let commentDepth = 0;
  for (const { 0: line, index } of text.slice(body.start, body.end).matchAll(/\S[^\n]*/g)) {
    const start = body.start + index;
    const range = { start, end: start + line.trimEnd().length };
    const place = named(text, range, range, true);
    if (place.tag === 'comment') commentDepth++;
    if (!commentDepth && place.tag !== '#') places.push(place);
    if (place.tag === 'endcomment' && commentDepth) commentDepth--;
  }
}

// A node is the index of its first event. The root is 1.
import { COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } from 'js-yaml';
import type { Event, ScalarEvent } from 'js-yaml';

interface Range {
  start: number;
  end: number;
}

type Events = readonly Event[];

const TO_CLOSING_BRACKET = /(?:#.*$|[^#\]}])*[\]}]/my;
const TO_DASH = /(?:#.*$|[^#-])*-/my;
const BLOCK_HEADER = /[|>][-+\d]*[ \t]*(?:#.*)?\r?\n?$/;

/** Where the value at `path` is written, or else the nearest one above it. */
export function rangeAt(events: Events, path: readonly PropertyKey[], text: string): Range {
  let node = 1;
  for (const step of path) {
    const isMap = events[node]?.type === EVENT_ID.MAPPING;
    const member = memberOf(events, node, step, text);
    if (member === undefined) break;
    if (isEmpty(events[member])) {
      // An empty value has no offsets, so its key or its dash stands for it.
      const near = isMap ? rangeOf(events, member - 1, text) : dashOf(events, node, member, text);
      if (near) return near;
      break;
    }
    node = member;
  }
  return rangeOf(events, node, text) ?? { start: 0, end: 0 };
}

/** With its quotes or brackets. An empty value has none. */
export function rangeOf(events: Events, node: number, text: string): Range | undefined {
  const event = events[node];
  if (event?.type === EVENT_ID.ALIAS) return { start: event.anchorStart - 1, end: event.anchorEnd };
  if (event?.type === EVENT_ID.SCALAR) return isEmpty(event) ? undefined : scalarRange(event, text);
  if (!event || !('start' in event)) return undefined;
  const { start } = event;
  const last = [...membersOf(events, node)].findLast((member) => !isEmpty(events[member]));
  const end = (last && rangeOf(events, last, text)?.end) ?? start + 1;
  // The map in `[a: 1]` has no brackets of its own.
  const hasBrackets = event.style === COLLECTION_STYLE.FLOW && /[[{]/.test(text.charAt(start));
  return { start, end: (hasBrackets && endOf(TO_CLOSING_BRACKET, text, end)) || end };
}

/** A node on one line, as `[ a, b ]` or `{ a: 1 }`. */
export function flowText(events: Events, node: number, text: string): string {
  const event = events[node];
  if (!event || !('start' in event)) {
    const range = rangeOf(events, node, text);
    return range ? text.slice(range.start, range.end).replace(/\s*\n\s*/g, ' ') : '';
  }
  const members = Array.from(membersOf(events, node), (one) => flowText(events, one, text));
  if (event.type === EVENT_ID.SEQUENCE) return members.length ? `[ ${members.join(', ')} ]` : '[]';
  const pairs = members.flatMap((key, at) =>
    at % 2 ? [] : key + (members[at + 1] && `: ${members[at + 1]}`),
  );
  return pairs.length ? `{ ${pairs.join(', ')} }` : '{}';
}

function scalarRange({ style, valueStart, valueEnd }: ScalarEvent, text: string): Range {
  if (style === SCALAR_STYLE.PLAIN) return { start: valueStart, end: valueEnd };
  if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED)
    return { start: valueStart - 1, end: valueEnd + 1 };
  const lineStart = text.lastIndexOf('\n', valueStart - 2) + 1;
  const header = text.slice(lineStart, valueStart).search(BLOCK_HEADER);
  return { start: lineStart + Math.max(header, 0), end: valueEnd };
}

function dashOf(events: Events, list: number, item: number, text: string): Range | undefined {
  let end = rangeOf(events, list, text)?.start;
  for (const member of membersOf(events, list)) {
    if (end === undefined) break;
    end = rangeOf(events, member, text)?.end ?? endOf(TO_DASH, text, end);
    if (end && member === item) return { start: end - 1, end };
  }
  return undefined;
}

function memberOf(
  events: Events,
  node: number,
  step: PropertyKey,
  text: string,
): number | undefined {
  const isMap = events[node]?.type === EVENT_ID.MAPPING;
  let index = 0;
  for (const member of membersOf(events, node)) {
    const event = events[member];
    if (!isMap && index === step) return member;
    const isKey = isMap && index % 2 === 0 && event?.type === EVENT_ID.SCALAR;
    if (isKey && getScalarValue(text, event) === step) return member + 1;
    index++;
  }
  return undefined;
}

/** The items of a list, or the keys and values of a map in turn. */
function* membersOf(events: Events, node: number): Generator<number> {
  if (!opens(events[node]?.type)) return;
  for (let at = node + 1; events[at] && events[at]?.type !== EVENT_ID.POP; at = after(events, at))
    yield at;
}

/** The event that follows the whole of a node. */
function after(events: Events, node: number): number {
  let at = node;
  let depth = 0;
  do {
    const type = events[at++]?.type ?? EVENT_ID.POP;
    if (opens(type)) depth++;
    else if (type === EVENT_ID.POP) depth--;
  } while (depth > 0);
  return at;
}

function opens(type: Event['type'] | undefined): boolean {
  return type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE;
}

function isEmpty(event: Event | undefined): boolean {
  return event?.type === EVENT_ID.SCALAR && event.valueStart < 0;
}

function endOf(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

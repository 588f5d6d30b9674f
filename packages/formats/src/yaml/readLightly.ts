import type { ParsedDocument, SourceText } from '@liquid-pipette/core';
import { EVENT_ID, getScalarValue, type Event } from 'js-yaml';
import { withoutLoneReturns, type IsText } from './scalars.js';
import { toEvents } from './toEvents.js';
import { ValueBuilder } from './ValueBuilder.js';

/** Reads a large file as `readFully` would, with no tree. It refuses rare tags, and keys that are not text. */
export function readLightly(source: SourceText, isText?: IsText): ParsedDocument {
  const text = withoutLoneReturns(source.text);
  const { value, warnings } = build(text, source, isText);
  // The events take more memory than the value, so they are kept only once a place is asked for.
  let events: Event[] | undefined;
  return {
    value,
    warnings,
    locate(path) {
      events ??= toEvents(text, source);
      let at = 1;
      for (const key of path) {
        const member = memberOf(events, at, key, text);
        if (member === undefined || !rangeOf(events[member])) break;
        at = member;
      }
      const [start, end] = rangeOf(events[at]) ?? [0, 0];
      return source.locate(start, end);
    },
  };
}

function build(text: string, source: SourceText, isText?: IsText): Omit<ParsedDocument, 'locate'> {
  const events = toEvents(text, source);
  const first = new ValueBuilder(events, text, source, () => false);
  const firstReading = first.build();
  const warnings = first.cuts.warnings();
  if (!isText) return { value: firstReading, warnings };
  const second = new ValueBuilder(events, text, source, (path) => isText(path, firstReading));
  return { value: second.build(), warnings };
}

function memberOf(
  events: readonly Event[],
  holder: number,
  key: PropertyKey,
  text: string,
): number | undefined {
  const isMap = events[holder]?.type === EVENT_ID.MAPPING;
  if (!isMap && events[holder]?.type !== EVENT_ID.SEQUENCE) return undefined;
  for (let at = holder + 1, index = 0; ; at = after(events, at), index++) {
    const event = events[at];
    if (!event || event.type === EVENT_ID.POP) return undefined;
    if (!isMap && index === key) return at;
    const isKey = isMap && index % 2 === 0 && event.type === EVENT_ID.SCALAR;
    if (isKey && getScalarValue(text, event) === key) return at + 1;
  }
}

/** The event that follows the whole of a node. */
function after(events: readonly Event[], node: number): number {
  let at = node;
  let depth = 0;
  do {
    const type = events[at++]?.type ?? EVENT_ID.POP;
    if (type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE) depth++;
    else if (type === EVENT_ID.POP) depth--;
  } while (depth > 0);
  return at;
}

/** An empty value has none. */
function rangeOf(event: Event | undefined): [number, number] | undefined {
  if (event?.type === EVENT_ID.ALIAS) return [event.anchorStart - 1, event.anchorEnd];
  if (event?.type === EVENT_ID.SCALAR)
    return event.valueStart < 0 ? undefined : [event.valueStart, event.valueEnd];
  return event && 'start' in event ? [event.start, event.start + 1] : undefined;
}

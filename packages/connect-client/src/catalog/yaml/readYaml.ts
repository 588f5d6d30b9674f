import type { ParsedDocument, SourceText } from '@liquid-pipette/core';
import type { Event } from 'js-yaml';
import { rangeAt } from './nodes.js';
import { withLineFeeds, type IsText } from './scalars.js';
import { toEvents } from './toEvents.js';
import { ValueBuilder } from './ValueBuilder.js';

/** Reads with no syntax tree, which for a large catalog takes several times the time and memory. */
export function readYaml(source: SourceText, isText?: IsText): ParsedDocument {
  const text = withLineFeeds(source.text);
  const { value, warnings } = build(text, source, isText);
  // The events take more memory than the value, so they are kept only once a location is asked for.
  let events: Event[] | undefined;
  return {
    value,
    warnings,
    locate(path) {
      events ??= toEvents(text, source);
      const { start, end } = rangeAt(events, path, text);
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

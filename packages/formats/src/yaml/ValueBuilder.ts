import { PipetteError, type SourceText } from '@liquid-pipette/core';
import { isRecord, setOwn, type Data } from '@liquid-pipette/core/internal';
import {
  COLLECTION_STYLE,
  CORE_SCHEMA,
  EVENT_ID,
  getScalarValue,
  SCALAR_STYLE,
  type AliasEvent,
  type Event,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import { CutValues } from './CutValues.js';
import { isWholeFloat, LOSES_DIGITS, type Path } from './scalars.js';

type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

/** Aliases of aliases can stand for more values than any machine could visit. */
const MAX_VALUES = 20_000_000;
const COMMON_TAGS = ['!!str', '!!int', '!!float', '!!bool', '!!null', '!!map', '!!seq'];
const COLON_FOLLOWS = /\s*:/y;

/** Builds the value of a document from its events, as the full reader would. */
export class ValueBuilder {
  readonly cuts: CutValues;
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  readonly #path: (string | number)[] = [];
  /** The first event opens the document. */
  #at = 1;
  #size = 0;

  constructor(
    private readonly events: readonly Event[],
    private readonly text: string,
    private readonly source: SourceText,
    private readonly isText: (path: Path) => boolean,
  ) {
    this.cuts = new CutValues(source);
  }

  build(): unknown {
    if (!this.events.length) return null;
    const value = this.#node();
    if (this.#at + 1 >= this.events.length) return value;
    throw this.#refuse('The file has more than one document. Remove the "---" between them.', 0);
  }

  #node(): unknown {
    const event = this.events[this.#at++] as NodeEvent | AliasEvent;
    if (event.type === EVENT_ID.ALIAS) return this.#alias(event);
    const tag = event.tagStart < 0 ? '' : this.text.slice(event.tagStart, event.tagEnd);
    if (tag && !COMMON_TAGS.includes(tag))
      throw this.#refuse(
        `A file this large cannot have the tag ${tag}. Remove it.`,
        event.tagStart,
      );

    const sizeBefore = this.#size++;
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.#scalar(event, tag);
    else value = event.type === EVENT_ID.MAPPING ? this.#map(event) : this.#list();
    if (event.anchorStart >= 0)
      this.#anchors.set(this.#anchorOf(event), { value, size: this.#size - sizeBefore });
    return value;
  }

  #alias(event: AliasEvent): unknown {
    const name = this.#anchorOf(event);
    const anchor = this.#anchors.get(name);
    if (!anchor)
      throw this.#refuse(
        `*${name} refers to &${name}, which must be defined above it.`,
        event.anchorStart,
      );
    this.#size += anchor.size;
    if (this.#size <= MAX_VALUES) return anchor.value;
    throw this.#refuse(
      'Its aliases (*name) stand for too many values. Use fewer aliases inside aliases.',
      event.anchorStart,
    );
  }

  #scalar(event: ScalarEvent, tag: string): unknown {
    const written = getScalarValue(this.text, event);
    if (!tag && event.style !== SCALAR_STYLE.PLAIN) return written;
    const { value, tag: found } = CORE_SCHEMA.resolveImplicitScalarTag(written);
    // A value that does not fit its tag, as in `!!int 1.5`, stays text.
    if (tag && !isWholeFloat(tag, written))
      return found.tagName.endsWith(`:${tag.slice(2)}`) ? value : written;
    if (typeof value !== 'number' && typeof value !== 'boolean') return value;
    return LOSES_DIGITS.test(written) || this.isText(this.#path) ? written : value;
  }

  #list(): unknown[] {
    const list: unknown[] = [];
    while (!this.#ends()) list.push(this.#member(list.length));
    return list;
  }

  #map({ style, start }: MappingEvent): Data {
    const map: Data = {};
    const keys = new Set<string>();
    let before: Event | undefined;
    while (!this.#ends()) {
      const keyEvent = this.events[this.#at++];
      if (keyEvent?.type !== EVENT_ID.SCALAR)
        throw this.#refuse('In a file this large, each key must be text.', start);
      const key = getScalarValue(this.text, keyEvent);
      if (keyEvent.anchorStart >= 0)
        this.#anchors.set(this.#anchorOf(keyEvent), { value: key, size: 1 });
      if (keys.has(key))
        throw this.#refuse(`The key "${key}" is repeated. Remove one.`, keyEvent.valueStart);
      keys.add(key);

      const isStray = style === COLLECTION_STYLE.FLOW && !this.#hasColon(keyEvent);
      if (isStray && isUnquoted(before))
        this.cuts.add({ start: before.valueStart, end: before.valueEnd }, keyEvent.valueEnd);
      before = isStray ? keyEvent : this.events[this.#at];

      const value = this.#member(key);
      if (key === '<<' && isUnquoted(keyEvent)) this.#merge(map, value, keyEvent);
      else setOwn(map, key, value);
    }
    return map;
  }

  #merge(map: Data, merged: unknown, { valueStart }: ScalarEvent): void {
    for (const other of [merged].flat()) {
      if (!isRecord(other)) throw this.#refuse('Only a map can be merged with "<<".', valueStart);
      for (const key in other) if (!Object.hasOwn(map, key)) setOwn(map, key, other[key]);
    }
  }

  #member(key: string | number): unknown {
    this.#path.push(key);
    const value = this.#node();
    this.#path.pop();
    return value;
  }

  /** Steps over the end of a list or a map, if that is next. */
  #ends(): boolean {
    const isEnd = this.events[this.#at]?.type === EVENT_ID.POP;
    if (isEnd) this.#at++;
    return isEnd;
  }

  #hasColon({ valueEnd, style }: ScalarEvent): boolean {
    const closingQuote = style === SCALAR_STYLE.PLAIN ? 0 : 1;
    COLON_FOLLOWS.lastIndex = valueEnd + closingQuote;
    return valueEnd < 0 || COLON_FOLLOWS.test(this.text);
  }

  #anchorOf({ anchorStart, anchorEnd }: NodeEvent | AliasEvent): string {
    return this.text.slice(anchorStart, anchorEnd);
  }

  #refuse(problem: string, offset: number): PipetteError {
    const location = this.source.locate(Math.max(offset, 0));
    return PipetteError.input('invalid-yaml', `This YAML cannot be read. ${problem}`, location);
  }
}

function isUnquoted(event: Event | undefined): event is ScalarEvent {
  return (
    event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.valueStart >= 0
  );
}

import { PipetteError, type SourceText } from '@liquid-pipette/core';
import { isObject, isRecord, setOwn, type Data } from '@liquid-pipette/core/internal';
import { COLLECTION_STYLE, CORE_SCHEMA, EVENT_ID, getScalarValue, SCALAR_STYLE } from 'js-yaml';
import type {
  AliasEvent,
  DocumentEvent,
  Event,
  MappingEvent,
  ScalarEvent,
  SequenceEvent,
} from 'js-yaml';
import { CutValues } from './CutValues.js';
import { flowText, rangeOf } from './nodes.js';
import { LOSES_DIGITS, type Path } from './scalars.js';
import { standardTag, taggedCollection, taggedScalar, type Tagged } from './tags.js';

type NodeEvent = ScalarEvent | MappingEvent | SequenceEvent;

/** Aliases of aliases can stand for more values than any machine could visit. */
const MAX_VALUES = 20_000_000;
const COLON_FOLLOWS = /\s*:/y;

/** Builds the value of a document from its events. */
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
    throw this.#refuse(
      'The file has more than one document. Remove the "---" between them.',
      this.#secondDocument(),
    );
  }

  #secondDocument(): number {
    const marker = /^(?:---|\.\.\.)(?!\S)/gm;
    marker.lastIndex = rangeOf(this.events, 1, this.text)?.end ?? 1;
    return marker.exec(this.text)?.index ?? 0;
  }

  #node(): unknown {
    const event = this.events[this.#at++] as NodeEvent | AliasEvent;
    if (event.type === EVENT_ID.ALIAS) return this.#alias(event);
    const sizeBefore = this.#size++;
    let value: unknown;
    if (event.type === EVENT_ID.SCALAR) value = this.#scalar(event);
    else value = event.type === EVENT_ID.MAPPING ? {} : [];
    // It is named before it is filled, since a recursive schema has an alias inside its own anchor.
    const anchor = event.anchorStart < 0 ? undefined : { value, size: 1 };
    if (anchor) this.#anchors.set(this.#anchorOf(event), anchor);
    if (event.type === EVENT_ID.SCALAR) return value;

    if (event.type === EVENT_ID.MAPPING) this.#fillMap(value as Data, event);
    else this.#fillList(value as unknown[]);
    if (event.tagStart >= 0)
      value = this.#valueOf(taggedCollection(this.#tagOf(event), value as object), event);
    if (anchor) Object.assign(anchor, { value, size: this.#size - sizeBefore });
    return value;
  }

  #tagOf({ tagStart, tagEnd }: NodeEvent): string {
    return standardTag(this.text.slice(tagStart, tagEnd), this.events[0] as DocumentEvent);
  }

  #valueOf(tagged: Tagged, { tagStart, tagEnd }: NodeEvent): unknown {
    if ('value' in tagged) return tagged.value;
    const tag = this.text.slice(tagStart, tagEnd);
    throw this.#refuse(
      `${tag} needs ${tagged.needs}. Correct the value, or remove the tag.`,
      tagStart,
    );
  }

  #alias(event: AliasEvent): unknown {
    const name = this.#anchorOf(event);
    const anchor = this.#anchors.get(name);
    if (!anchor)
      throw this.#refuse(
        `*${name} refers to &${name}, which must be defined above it. If it is text, put it in quotes.`,
        event.anchorStart,
      );
    this.#size += anchor.size;
    if (this.#size <= MAX_VALUES) return anchor.value;
    throw this.#refuse(
      'Its aliases (*name) stand for too many values. Use fewer aliases inside aliases.',
      event.anchorStart,
    );
  }

  #scalar(event: ScalarEvent): unknown {
    const written = getScalarValue(this.text, event);
    if (event.tagStart >= 0) {
      const tag = this.#tagOf(event);
      // `!!float 1` is read as `1` is, so it is still text where a catalog needs text.
      const isWholeFloat = tag === 'float' && /^[-+]?\d+$/.test(written);
      if (!isWholeFloat) return this.#valueOf(taggedScalar(tag, written), event);
    } else if (event.style !== SCALAR_STYLE.PLAIN) return written;
    const { value } = CORE_SCHEMA.resolveImplicitScalarTag(written);
    if (typeof value !== 'number' && typeof value !== 'boolean') return value;
    return LOSES_DIGITS.test(written) || this.isText(this.#path) ? written : value;
  }

  #fillList(list: unknown[]): void {
    while (!this.#ends()) list.push(this.#member(list.length));
  }

  #fillMap(map: Data, { style, start }: MappingEvent): void {
    const keys = new Set<string>();
    let before: Event | undefined;
    while (!this.#ends()) {
      const keyEvent = this.events[this.#at];
      if (keyEvent?.type !== EVENT_ID.SCALAR) {
        const key = this.#keyAsText();
        before = this.events[this.#at];
        setOwn(map, key, this.#member(key));
        continue;
      }
      this.#at++;
      const key = getScalarValue(this.text, keyEvent);
      if (keyEvent.anchorStart >= 0)
        this.#anchors.set(this.#anchorOf(keyEvent), { value: key, size: 1 });
      if (keys.has(key))
        throw this.#refuse(
          `The key "${key}" is repeated. Remove one.`,
          Math.max(keyEvent.valueStart, start),
        );
      keys.add(key);

      const isStray = style === COLLECTION_STYLE.FLOW && !this.#hasColon(keyEvent);
      if (isStray && isUnquoted(before))
        this.cuts.add({ start: before.valueStart, end: before.valueEnd }, endOf(keyEvent));
      before = isStray ? keyEvent : this.events[this.#at];

      const value = this.#member(key);
      if (key === '<<' && isUnquoted(keyEvent)) this.#merge(map, value, keyEvent);
      else setOwn(map, key, value);
    }
  }

  /** For a key that is an alias, a list or a map. An unquoted `{{ name }}` has such a key. */
  #keyAsText(): string {
    const at = this.#at;
    const value = this.#node();
    return isObject(value) ? flowText(this.events, at, this.text) : String(value ?? '');
  }

  #merge(map: Data, merged: unknown, { valueStart }: ScalarEvent): void {
    for (const other of [merged].flat()) {
      if (!isRecord(other))
        throw this.#refuse(
          'Only a map can be merged with "<<". For a key of that name, put it in quotes.',
          valueStart,
        );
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

  #hasColon(key: ScalarEvent): boolean {
    COLON_FOLLOWS.lastIndex = endOf(key);
    return key.valueEnd < 0 || COLON_FOLLOWS.test(this.text);
  }

  #anchorOf({ anchorStart, anchorEnd }: NodeEvent | AliasEvent): string {
    return this.text.slice(anchorStart, anchorEnd);
  }

  #refuse(problem: string, offset: number): PipetteError {
    const location = this.source.locate(Math.max(offset, 0));
    return PipetteError.input('invalid-yaml', `This YAML cannot be read. ${problem}`, location);
  }
}

/** Of a key between brackets, after its closing quote. */
function endOf({ valueEnd, style }: ScalarEvent): number {
  return style === SCALAR_STYLE.PLAIN ? valueEnd : valueEnd + 1;
}

function isUnquoted(event: Event | undefined): event is ScalarEvent {
  return (
    event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.valueStart >= 0
  );
}

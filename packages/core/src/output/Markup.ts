import { Drop, toValue } from 'liquidjs';
import type { Span } from '../analysis/report/Span.js';

/** A run of output, with where it came from. */
export interface Piece {
  text: string;
  /** Data is escaped when the output is assembled. The rest is the author's own markup. */
  isData: boolean;
  /** It is markup only in that a filter has escaped all of it. */
  isEscaped?: boolean;
  origin?: Span;
  /** The text stands in the template just so, from this offset. */
  verbatimAt?: number;
}

/**
 * A text that remembers which parts are markup and which are data. To conditions, keys and filters
 * it is the plain, unescaped text that LiquidJS would have had, so escaping changes no logic.
 */
export class Markup extends Drop {
  readonly #text: string;

  constructor(readonly pieces: readonly Piece[]) {
    super();
    this.#text = pieces.reduce((text, piece) => text + piece.text, '');
  }

  static of(text: string, isEscaped = false): Markup {
    return new Markup([{ text, isData: false, isEscaped }]);
  }

  override valueOf(): string {
    return this.#text;
  }

  override toString(): string {
    return this.#text;
  }

  toLiquid(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

// Only lists that a filter built here can hold markup, so the data's own are never searched.
const markedLists = new WeakSet<unknown[]>();

export function holdsMarkup(value: unknown): boolean {
  return value instanceof Markup || (Array.isArray(value) && markedLists.has(value));
}

export function listOfMarked(items: unknown[]): unknown[] {
  if (items.some(holdsMarkup)) markedLists.add(items);
  return items;
}

export function mapMarkup(value: unknown, map: (markup: Markup) => unknown): unknown {
  if (value instanceof Markup) return map(value);
  return holdsMarkup(value) ? (value as unknown[]).map((item) => mapMarkup(item, map)) : value;
}

export function withoutMarkup(value: unknown): unknown {
  return mapMarkup(value, String);
}

/** A value as LiquidJS prints it. */
export function printValue(value: unknown): string {
  if (typeof value === 'string') return value;
  const plain: unknown = toValue(value);
  return Array.isArray(plain) ? plain.map(printValue).join('') : String(plain ?? '');
}

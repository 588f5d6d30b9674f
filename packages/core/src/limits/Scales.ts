import { isObject, storedValue } from '../objects.js';

// What V8 takes, in bytes.
export const ITEM_BYTES = 8;
export const CHARACTER_BYTES = 2;
export const TEXT_BYTES = 24;
export const GROUP_BYTES = 224;
/** For a piece of traced output, or the marks of one text in a list. */
export const MARK_BYTES = 128;

interface Weight {
  own: number;
  /** These are counted once, however many lists hold them. */
  inner: unknown[][];
}

/** Estimates the memory of the texts and lists that a template has made. */
export class Scales {
  /** No filter changes a list, so each is read once. */
  readonly #lists = new WeakMap<unknown[], Weight>();
  /** A text has no identity, so a traced one is known by its length. */
  readonly #piecesByLength = new Map<number, number>();

  constructor(private readonly hasMarks: (list: unknown[]) => boolean) {}

  notePieces(length: number, pieces: number): void {
    this.#piecesByLength.set(length, pieces);
  }

  /** Objects belong to the data, and weigh nothing. */
  weigh(values: unknown[]): number {
    const lists = new Set([values]);
    let bytes = 0;
    for (const list of lists) {
      const weight = this.#lists.get(list) ?? this.#weighList(list);
      this.#lists.set(list, weight);
      bytes += weight.own;
      for (const inner of weight.inner) lists.add(inner);
    }
    return bytes;
  }

  #weighList(list: unknown[]): Weight {
    const weight: Weight = { own: 0, inner: [] };
    const markBytes = this.hasMarks(list) ? MARK_BYTES : 0;
    const add = (item: unknown): void => {
      weight.own += ITEM_BYTES;
      if (typeof item === 'string') weight.own += this.#weighText(item) + markBytes;
      else if (Array.isArray(item)) weight.inner.push(item);
    };
    for (const item of list) {
      add(item);
      const grouped = isObject(item) && itemsOfGroup(item);
      if (!grouped) continue;
      weight.own += GROUP_BYTES;
      grouped.forEach(add);
    }
    return weight;
  }

  #weighText(text: string): number {
    if (text.length <= 1 && isShared(text)) return 0;
    const pieces = this.#piecesByLength.get(text.length) ?? 0;
    return TEXT_BYTES + text.length * CHARACTER_BYTES + pieces * MARK_BYTES;
  }
}

/** Whether V8 keeps one copy of each of these characters, as a text of its own. */
export function isShared(characters: string): boolean {
  return !/[\u0100-\uffff]/.test(characters);
}

/** `group_by` makes the only objects that are not data. No getter of the data is run. */
function itemsOfGroup(group: object): unknown[] | undefined {
  const items = storedValue(group, 'items');
  return Array.isArray(items) ? items : undefined;
}

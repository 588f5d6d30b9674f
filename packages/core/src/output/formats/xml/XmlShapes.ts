import type { Assembled } from '../../Assembled.js';
import type { Piece } from '../../Piece.js';
import { ESCAPED_CHARACTER } from '../entities.js';
import { checkXml } from './checkXml.js';

const MAX_SIZE = 10_000;
const MAX_LENGTH = 100_000;

// eslint-disable-next-line no-control-regex -- these are the forbidden characters
const MAY_BE_FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;
const VALUE = '&amp;';
/** Places where escaped text is not enough, or does not apply. */
const NOT_TEXT = /<!|[^]<\?/;

/**
 * Saves parsing each output of a batch. If the markup is well-formed with an entity in the place of
 * each value, then every value stands in text or in an attribute, where any escaped text will do.
 */
export class XmlShapes {
  readonly #root = newShape('');
  #size = 0;
  #outputs = 0;

  /** False means only that the output has to be parsed. */
  provesWellFormed({ pieces, texts, text }: Assembled, fragment: boolean): boolean {
    // For a single render, parsing the output itself is no more work.
    const isFirstOutput = this.#outputs++ === 0;
    if (isFirstOutput || text.length > MAX_LENGTH || text.includes(']]>')) return false;
    let shape = this.#root;
    for (let at = 0; at < pieces.length; at++) {
      let part = texts[at] as string;
      if (isValue(pieces[at] as Piece)) {
        if (MAY_BE_FORBIDDEN.test(part)) return false;
        part = VALUE;
      }
      if (part === VALUE && shape.part === VALUE) continue;
      const next = this.#after(shape, part);
      if (!next) return false;
      shape = next;
    }
    return (shape.isWellFormed ??= isWellFormed(shape, fragment));
  }

  /** Absent when the trie is full. */
  #after(shape: Shape, part: string): Shape | undefined {
    if (shape.latest?.part === part) return shape.latest;
    let next = shape.next.get(part);
    if (!next && this.#size < MAX_SIZE) {
      this.#size++;
      next = newShape(part, shape);
      shape.next.set(part, next);
    }
    shape.latest = next;
    return next;
  }
}

/** A trie of the sequences of pieces that have been seen. */
interface Shape {
  part: string;
  previous: Shape | undefined;
  next: Map<string, Shape>;
  /** Of `next`, the one that was last taken. Most outputs go the way of the one before. */
  latest: Shape | undefined;
  isWellFormed: boolean | undefined;
}

function newShape(part: string, previous?: Shape): Shape {
  return { part, previous, next: new Map(), latest: undefined, isWellFormed: undefined };
}

function isWellFormed(last: Shape, fragment: boolean): boolean {
  let markup = '';
  for (let shape: Shape | undefined = last; shape; shape = shape.previous) {
    markup = shape.part + markup;
  }
  return !NOT_TEXT.test(markup) && !checkXml(markup, fragment);
}

function isValue({ text, author }: Piece): boolean {
  return author === 'data' || (author === 'literal' && ESCAPED_CHARACTER.test(text));
}

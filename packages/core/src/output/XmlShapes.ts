import type { Piece } from './Markup.js';
import { xml } from './xml.js';

const MAX_SIZE = 10_000;
const MAX_LENGTH = 100_000;

// eslint-disable-next-line no-control-regex -- these are the forbidden characters
const MAY_BE_FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|]]>/;
/** Places where escaped text is not enough, or does not apply. */
const NOT_TEXT = /<!|[^]<\?/;

/**
 * Saves parsing each output of a batch. If the markup is well-formed with an entity in the place of
 * each value, then every value stands in text or in an attribute, where any escaped text will do.
 */
export class XmlShapes {
  readonly #root: Shape = { next: new Map() };
  #size = 0;
  #outputs = 0;

  /** False means only that the output has to be parsed. */
  provesWellFormed(pieces: readonly Piece[], output: string, fragment: boolean): boolean {
    if (this.#outputs++ === 0 || output.length > MAX_LENGTH || MAY_BE_FORBIDDEN.test(output))
      return false;
    let shape = this.#root;
    for (const piece of pieces) {
      const part = partOf(piece);
      let next = shape.next.get(part);
      if (!next && this.#size++ >= MAX_SIZE) return false;
      if (!next) shape.next.set(part, (next = { next: new Map() }));
      shape = next;
    }
    if (shape.isWellFormed === undefined) {
      const text = pieces.map(partOf).join('');
      shape.isWellFormed = !NOT_TEXT.test(text) && !xml.check(text, fragment);
    }
    return shape.isWellFormed;
  }
}

/** A trie of the sequences of pieces that have been seen. */
interface Shape {
  next: Map<string, Shape>;
  isWellFormed?: boolean;
}

function partOf({ text, isData, isEscaped }: Piece): string {
  return isData || isEscaped ? '&amp;' : text;
}

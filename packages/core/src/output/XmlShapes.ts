import type { Piece } from './Markup.js';
import { xml } from './xml.js';

const MAX_SHAPES = 200;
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
  readonly #verdicts = new Map<string, boolean>();
  #outputs = 0;

  /** False means only that the output has to be parsed. */
  provesWellFormed(pieces: readonly Piece[], output: string, fragment: boolean): boolean {
    if (this.#outputs++ === 0 || output.length > MAX_LENGTH || MAY_BE_FORBIDDEN.test(output))
      return false;
    let shape = '';
    for (const { text, isData, isEscaped } of pieces) shape += isData || isEscaped ? '&amp;' : text;
    let verdict = this.#verdicts.get(shape);
    if (verdict === undefined && this.#verdicts.size < MAX_SHAPES) {
      this.#verdicts.set(shape, (verdict = !NOT_TEXT.test(shape) && !xml.check(shape, fragment)));
    }
    return verdict ?? false;
  }
}

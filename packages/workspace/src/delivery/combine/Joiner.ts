import type { Diagnostic, Rendered } from '@liquid-pipette/core';
import type { XmlPart } from '../schemas/faultsOfPart.js';

/** Makes one file of outputs that are each a whole file. */
export interface Joiner {
  /**
   * Throws when an output does not fit those before it.
   * @returns For XML, what is taken from it.
   */
  add(rendered: Rendered): XmlPart | undefined;
  join(): { output: string; warnings: Diagnostic[] };
}

/** How the user would ask to combine at a name, such as `--combine-at item`. */
export type SpellCombineAt = (name: string) => string;

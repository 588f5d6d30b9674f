import type { Analysis, Diagnostic, Rendered } from '@liquid-pipette/core';

export type JoinerType = new (analysis: Analysis) => Joiner;

/** Makes one file of outputs that are each a whole file. */
export interface Joiner {
  /** Throws when an output does not fit those before it. */
  add(rendered: Rendered): void;
  join(): { output: string; warnings: Diagnostic[] };
}

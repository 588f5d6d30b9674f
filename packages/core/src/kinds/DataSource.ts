import type { Analysis } from '../analysis/Analysis.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Selection } from '../selection/Selection.js';

/** Loads the data that a selection asks for. Loading more is safe, and loading less is not. */
export interface DataSource {
  /** `renderSync` refuses a source that returns a promise. */
  fetch(selection: Selection, context: FetchContext): object | Promise<object>;
}

export interface FetchContext {
  /** Tells which line needs what, for messages. */
  analysis?: Analysis;
  /** The render is synchronous. */
  sync?: boolean;
  /** For an untrusted template: it fails if it reads more items than this, of all lists together. */
  maxRows?: number;
  warn(diagnostic: Omit<Diagnostic, 'severity'>): void;
}

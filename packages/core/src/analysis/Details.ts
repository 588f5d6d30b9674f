import type { Location } from '../diagnostics/Location.js';
import type { DataPath, Output, Reference } from './Analysis.js';

/** What the analysis knows of values, beyond what `Analysis` promises. */
export interface Details {
  comparisons: readonly Comparison[];
  filters: readonly FilterOperands[];
  /** What each output prints. */
  printed: ReadonlyMap<Output, Possibilities>;
  /** The references that may also be a value of which nothing is known. */
  opaque: ReadonlySet<Reference>;
}

/** All that an expression may be. */
export interface Possibilities {
  paths: readonly DataPath[];
  /** As LiquidJS holds them: `nil`, `empty` and `blank` are objects. */
  constants: readonly unknown[];
  /** What else it may be, when a filter or a tag has made it. */
  made?: 'text' | 'number' | 'unknown';
  /** The items, when it may be a list that a filter has made. */
  items?: Possibilities;
  /** Where it is written, if it is a single literal or variable. */
  location?: Location;
}

/** A `when`, and `where` and similar filters, compare too. A loop's bound has the operator `..`. */
export interface Comparison {
  operator: string;
  location: Location;
  left: Possibilities;
  right: Possibilities;
}

export interface FilterOperands {
  /** LiquidJS's own name for it. A custom filter has none. */
  builtIn: string | undefined;
  location: Location;
  input: Possibilities;
  args: readonly Possibilities[];
}

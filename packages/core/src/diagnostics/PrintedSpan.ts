import type { Location } from './Location.js';

/** A range of an output, and the place in a template that wrote it. */
export interface PrintedSpan {
  start: number;
  end: number;
  location: Location;
  /** The text stands at `location` just so, character for character. */
  isLiteral: boolean;
  /** The text before escaping, where escaping changed it. */
  unescaped?: string;
}

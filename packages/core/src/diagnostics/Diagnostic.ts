import type { Location } from './Location.js';

export type Severity = 'error' | 'warning';

export interface Diagnostic {
  /** A stable name for this kind of problem, such as `syntax`. */
  rule: string;
  severity: Severity;
  message: string;
  location?: Location;
}

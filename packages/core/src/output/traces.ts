import type { Token, Value } from 'liquidjs';
import { isPropertyAccess } from '../liquidjs/tokens.js';
import type { Operand } from './marks/Marks.js';

/** What one output printed, before escaping. */
export interface OutputTrace {
  texts: string[];
  /** It printed nothing at least once. */
  blank: boolean;
  /** The value that it started from was data at least once. */
  fromData: boolean;
  /** It printed nothing at least once, because a value was missing. */
  missing: boolean;
  /** The first time that it printed a number made of a missing value: that value, and the text. */
  standIn: { missing: Token; text: string } | undefined;
}

export type Traces = Map<Token, OutputTrace>;

const MAX_TEXTS = 1000;

/**
 * Notes each run of one output. `start` is its value before the filters, and `absent` a missing value
 * that a filter took for a number.
 * @param notesAll Otherwise only the runs that lacked a value are noted.
 */
export function outputNoter(
  token: Token,
  { initial, filters }: Value,
  notesAll: boolean,
): (traces: Traces, start: Operand, text: string, absent: Token | undefined) => void {
  const isVariable = isPropertyAccess(initial.postfix[0]);
  const hasDefault = filters.some(({ name }) => name === 'default');
  return (traces, start, text, absent) => {
    const fromData = isVariable && !start.marked;
    const missing = isVariable && !text && start.value == null && !hasDefault;
    if (!notesAll && !missing && !absent) return;
    const standIn = absent && { missing: absent, text };
    const trace = traces.get(token);
    if (!trace) {
      traces.set(token, { texts: [text], blank: !text, fromData, missing, standIn });
      return;
    }
    if (trace.texts.length < MAX_TEXTS) trace.texts.push(text);
    trace.blank ||= !text;
    trace.fromData ||= fromData;
    trace.missing ||= missing;
    trace.standIn ??= standIn;
  };
}

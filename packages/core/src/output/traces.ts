import type { Token, Value } from 'liquidjs';
import { isPropertyAccess } from '../liquidjs/tokens.js';
import type { BlankJudge } from './BlankJudge.js';
import type { Operand } from './marks/Marks.js';
import { MEANT, type Lack } from './StandIns.js';

/** What one output printed, before escaping. */
export interface OutputTrace {
  texts: string[];
  /** It printed nothing, or the data's white space, at least once with no `default` to allow that. */
  blank: boolean;
  /** The value that it started from was data at least once. */
  fromData: boolean;
  /** It printed nothing at least once, because a value was missing. */
  missing: boolean;
  /** The first time that it printed something made of a missing value: that value, and the text. */
  standIn: { missing: Token; text: string } | undefined;
}

export type Traces = Map<Token, OutputTrace>;

const MAX_TEXTS = 1000;

/**
 * Notes each run of one output. `start` is its value before the filters. Unless the outputs are
 * listed, only the runs that lacked a value are noted.
 */
export function outputNoter(
  token: Token,
  { initial, filters }: Value,
  { listsOutputs, blanks }: { listsOutputs: boolean; blanks: BlankJudge | undefined },
): (traces: Traces, start: Operand, text: string, lack: Lack | undefined) => void {
  const [head] = initial.postfix;
  const variable = isPropertyAccess(head) ? head : undefined;
  const hasDefault = filters.some(({ name }) => name === 'default');

  return (traces, start, text, lack) => {
    const absent = lack === MEANT ? undefined : lack;
    const fromData = !!variable && !start.marked;
    const startsMissing = !!variable && start.value == null && !hasDefault;
    const missing = !text && (lack ? !!absent : startsMissing);
    if (!listsOutputs && !missing && !absent) return;

    const isSpace = !!variable && !filters.length && blanks?.isBlankData(variable, start) === true;
    const blank = lack !== MEANT && (!text || isSpace);
    const standIn = absent && text ? { missing: absent, text } : undefined;
    const trace = traces.get(token);
    if (!trace) {
      traces.set(token, { texts: [text], blank, fromData, missing, standIn });
      return;
    }
    if (trace.texts.length < MAX_TEXTS) trace.texts.push(text);
    trace.blank ||= blank;
    trace.fromData ||= fromData;
    trace.missing ||= missing;
    trace.standIn ??= standIn;
  };
}

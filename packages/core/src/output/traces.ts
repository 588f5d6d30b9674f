import type { Token, Value } from 'liquidjs';
import { perRender } from '../liquidjs/engine.js';
import { isPropertyAccess } from '../liquidjs/tokens.js';
import { holdsMarkup, printValue } from './Markup.js';

/** What one output printed, before escaping. */
export interface OutputTrace {
  texts: string[];
  /** It printed nothing at least once. */
  blank: boolean;
  /** The value that it started from was data at least once. */
  fromData: boolean;
  /** It printed nothing at least once, because a value was missing. */
  missing: boolean;
}

export type Traces = Map<Token, OutputTrace>;

export const tracesOf = perRender((): Traces => new Map());

const MAX_TEXTS = 1000;

/** Notes each run of one output. `start` is its value before the filters. */
export function outputNoter(
  token: Token,
  { initial, filters }: Value,
): (traces: Traces, start: unknown, result: unknown) => void {
  const isVariable = isPropertyAccess(initial.postfix[0]);
  const hasDefault = filters.some(({ name }) => name === 'default');
  return (traces, start, result) => {
    const text = printValue(result);
    const fromData = isVariable && !holdsMarkup(start);
    const missing = isVariable && !text && start == null && !hasDefault;
    const trace = traces.get(token);
    if (!trace) {
      traces.set(token, { texts: [text], blank: !text, fromData, missing });
      return;
    }
    if (trace.texts.length < MAX_TEXTS) trace.texts.push(text);
    trace.blank ||= !text;
    trace.fromData ||= fromData;
    trace.missing ||= missing;
  };
}

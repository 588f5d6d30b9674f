import type { Token, Value } from 'liquidjs';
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

const MAX_TEXTS = 1000;

/** @param start The value before the output's filters. */
export function noteOutput(
  traces: Traces | undefined,
  token: Token,
  value: Value,
  start: unknown,
  result: unknown,
): void {
  const text = printValue(result);
  let trace = traces?.get(token);
  if (!trace)
    traces?.set(token, (trace = { texts: [text], blank: false, fromData: false, missing: false }));
  else if (trace.texts.length < MAX_TEXTS) trace.texts.push(text);
  if (!trace) return;

  trace.blank ||= !text;
  if (!isPropertyAccess(value.initial.postfix[0])) return;
  trace.fromData ||= !holdsMarkup(start);
  trace.missing ||= !text && start == null && !value.filters.some(({ name }) => name === 'default');
}

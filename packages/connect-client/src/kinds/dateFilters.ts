import type { Kind } from '@liquid-pipette/core';
import { doubtAboutDate } from '@liquid-pipette/core/internal';
import { filters, toValue, type Context } from 'liquidjs';
import { parseUtc } from '../values/UtcDate.js';

type Filter = (...operands: unknown[]) => unknown;

const DAY = 86_400_000;
const TIME_OF_DAY = 'HIklLMNpPrRST';
const OPENING = String.raw`%[-_0^#:]*\d*[EO]?`;
const runOf = (letters: string): string => `${OPENING}[${letters}](?:[^%]*${OPENING}[${letters}])*`;
/** A directive, with those after it that can be given the same moment. */
const DIRECTIVES = new RegExp(`${runOf(TIME_OF_DAY)}|${runOf('aAbBdemyY')}|${OPENING}.`, 'g');
/** 1 January 2003, when no zone changed its offset. */
const QUIET_DAY = Date.UTC(2003, 0, 1);
const LOCALE_FORMATS: Record<
  string,
  'toLocaleString' | 'toLocaleDateString' | 'toLocaleTimeString'
> = {
  c: 'toLocaleString',
  x: 'toLocaleDateString',
  X: 'toLocaleTimeString',
};

/**
 * LiquidJS shows a fixed zone by shifting the machine's, which is an hour out around a change of
 * the clocks. So each directive is given a moment at which the shift is exact.
 */
export const dateFilters: NonNullable<Kind['builtInFilters']> = {
  date(builtIn, [input, format, zone], context) {
    const time = timeOf(input, format);
    if (Number.isNaN(time)) return input;
    if (zone !== undefined) return builtIn(new Date(time), format, zone);
    return formatUtc(time, String(toValue(format) ?? context.opts.dateFormat), context);
  },
  date_to_xmlschema: fixedFormat('%Y-%m-%dT%H:%M:%S%:z'),
  date_to_rfc822: fixedFormat('%a, %d %b %Y %H:%M:%S %z'),
  date_to_string: dayOnly,
  date_to_long_string: dayOnly,
};

function fixedFormat(
  format: string,
): (builtIn: Filter, operands: unknown[], context: Context) => unknown {
  return (_builtIn, [input], context) => {
    const time = timeOf(input);
    return Number.isNaN(time) ? input : formatUtc(time, format, context);
  };
}

function dayOnly(builtIn: Filter, [input, ...rest]: unknown[]): unknown {
  const time = timeOf(input);
  return Number.isNaN(time) ? input : builtIn(new Date(startOfDay(time) + DAY / 2), ...rest);
}

function formatUtc(time: number, format: string, context: Context): string {
  const date = new Date(time);
  return format.replace(DIRECTIVES, (run) => formatRun(run, date, context));
}

function formatRun(run: string, date: Date, context: Context): string {
  const time = date.getTime();
  const letter = run.slice(-1);
  const method = LOCALE_FORMATS[letter];
  if (method) return date[method]('en-US', { timeZone: 'UTC' });

  const midnight = startOfDay(time);
  let moment = TIME_OF_DAY.includes(letter) ? QUIET_DAY + time - midnight : midnight + DAY / 2;
  if (letter === 's') moment = time;
  return String((filters['date'] as Filter).call({ context }, new Date(moment), run));
}

function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** NaN for what could only be guessed at, too. The render warns of that. */
function timeOf(input: unknown, format?: unknown): number {
  const value: unknown = toValue(input);
  if (value === 'now' || value === 'today') return Date.now();
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'string' && typeof value !== 'number') return NaN;
  if (doubtAboutDate(value, format)) return NaN;
  const isSeconds = typeof value === 'number' || /^\d+$/.test(value);
  return isSeconds ? +new Date(Number(value) * 1000) : parseUtc(value);
}

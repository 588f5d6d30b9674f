import { comparable } from './comparable.js';

/** A date that prints in UTC, and compares by time with other dates and with ISO text. */
class UtcDate extends Date {
  // LiquidJS takes an object with no keys for blank.
  readonly time = this.getTime();

  override toString(): string {
    return this.toISOString();
  }
}

Object.defineProperties(
  UtcDate.prototype,
  comparable((date: UtcDate, other) => {
    if (other instanceof Date) return +date - +other;
    return typeof other === 'string' ? +date - parseUtc(other) : NaN;
  }),
);

/** A text that ends in a zone: `Z`, a name such as `GMT` or `PST`, or an offset such as `+02:00`. */
const ZONE = /(?:\d\s*Z|\b(?:UTC?|GMT|[ECMP][SD]T)\b.*|:\d\d(?:\.\d+)?\s*[+-]\d\d:?\d\d)$/i;
const ISO_DAY = /^\d{4}-\d\d(?:-\d\d)?$/;
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;

/** Like `Date.parse`, but text with no zone is in UTC and not in the machine's zone. */
export function parseUtc(written: string): number {
  const text = written.trim();
  if (text.endsWith('Z') || ZONE.test(text) || ISO_DAY.test(text)) return Date.parse(text);
  return Number.isNaN(Date.parse(text))
    ? NaN
    : Date.parse(text + (ISO_TIME.test(text) ? 'Z' : ' UTC'));
}

/** A stored date as a date. What is not one is left as it is. */
export function toDate(stored: unknown): unknown {
  const time = typeof stored === 'string' ? parseUtc(stored) : NaN;
  return Number.isNaN(time) ? stored : new UtcDate(time);
}

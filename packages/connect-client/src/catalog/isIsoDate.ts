import { parseUtc } from '../values/UtcDate.js';

/** Most dates are settled by this, which is much faster than parsing them. */
const PLAINLY_VALID_DATE =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;

export function isIsoDate(text: string): boolean {
  if (PLAINLY_VALID_DATE.test(text)) return true;
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  if (!day || Number.isNaN(parseUtc(text))) return false;
  // `Date` would turn 30 February into a day of March.
  return new Date(day).getUTCDate() === Number(day.slice(8));
}

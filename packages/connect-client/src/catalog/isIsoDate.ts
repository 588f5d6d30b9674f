import { parseUtc } from '../values/UtcDate.js';

export function isIsoDate(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  if (!day || Number.isNaN(parseUtc(text))) return false;
  // `Date` would turn 30 February into a day of March.
  return new Date(day).getUTCDate() === Number(day.slice(8));
}

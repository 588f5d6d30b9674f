import type { Cell } from '../cells/Sheet.js';
import { show } from './formatSections.js';

export const DAY_MS = 86_400_000;
/** Day 0 of each date system. That of 1900 is right from March 1900 on. */
export const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

export function dateCell(serial: number, pattern: string, isFrom1904: boolean): Cell {
  // The 1900 system counts a 29 February that never was.
  const days = !isFrom1904 && serial < 60 ? serial + 1 : serial;
  const date = new Date(EPOCHS[isFrom1904 ? 1904 : 1900] + Math.round(days * DAY_MS));
  const isLeapDay = !isFrom1904 && Math.floor(serial) === 60;
  if (serial < 1 || isLeapDay || !(date.getUTCFullYear() <= 9999)) {
    const problem = `This has the format of a date, but ${serial} is not a day of the calendar. Enter the date again, or change the format.`;
    return { kind: 'fault', text: String(serial), problem };
  }
  const shown = (): string => show(pattern, isFrom1904 ? serial + 1462 : serial);
  return { kind: 'date', text: isoText(date), shown };
}

/** A spreadsheet has no time zones, so its times are taken as UTC. */
export function isoText(date: Date): string {
  return date.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
}

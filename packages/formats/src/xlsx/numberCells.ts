import { format, getFormatFromId, getFormatInfo } from 'numfmt';
import type { Cell } from '../cells/Sheet.js';

export type NumberReader = (value: number) => Cell;

const DAY_MS = 86_400_000;
/** Day 0 of each date system. That of 1900 is right from March 1900 on. */
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const SHOWN = { nbsp: false, throws: false };

/** How to read the numbers of one format. */
export function numberReader(given: string | number, isFrom1904: boolean): NumberReader {
  const pattern = typeof given === 'string' ? given : builtInPattern(given);
  const { type } = getFormatInfo(pattern);
  if (type === 'date' || type === 'datetime')
    return (serial) => dateCell(serial, pattern, isFrom1904);
  // A time of day or a duration is text, as the sheet shows it.
  if (type === 'time') return (value) => format(pattern, value, SHOWN);
  if (pattern.startsWith('"TRUE";')) return (value) => (value ? 'TRUE' : 'FALSE');
  return isPadding(pattern) ? (value) => paddedCell(value, pattern) : plainCell;
}

function builtInPattern(id: number): string {
  // These differ between East Asian locales, and are dates or times in each.
  if (id === 32 || id === 33) return 'h:mm:ss';
  if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy-mm-dd';
  return getFormatFromId(id) || 'General';
}

/** `0000`, `000-00`, `"HL-"000` and `0.00` spell a value out. Currencies and units only dress it. */
function isPadding(pattern: string): boolean {
  const [positive = ''] = pattern.replace(/\[\$-[^\]]*\]/, '').split(';');
  if (/^0+\.0+$/.test(positive)) return true;
  const digits = positive.replace(/"[^"]*"|\\.|[-() /:]/g, '');
  return /^#*00+$/.test(digits) || (digits === '0' && /^["\\]\p{L}/u.test(positive));
}

function plainCell(value: number): Cell {
  if (Math.abs(value) < 1e15) return String(value);
  const problem =
    'This number has more than the 15 digits that a spreadsheet keeps, so its last digits may be lost. Format the column as Text, and enter it again.';
  return { kind: 'fault', text: String(value), problem };
}

function paddedCell(value: number, pattern: string): Cell {
  const number = plainCell(value);
  if (typeof number !== 'string') return number;
  const text = format(pattern, value, SHOWN);
  const isRounded = /^0+\.0+(?:;|$)/.test(pattern)
    ? Number(text) !== value
    : !Number.isInteger(value);
  return isRounded || text === number ? number : { kind: 'padded', text, number };
}

function dateCell(serial: number, pattern: string, isFrom1904: boolean): Cell {
  // The 1900 system counts a 29 February that never was.
  const days = !isFrom1904 && serial < 60 ? serial + 1 : serial;
  const date = new Date(EPOCHS[isFrom1904 ? 1904 : 1900] + Math.round(days * DAY_MS));
  const isLeapDay = !isFrom1904 && Math.floor(serial) === 60;
  if (serial < 1 || isLeapDay || !(date.getUTCFullYear() <= 9999)) {
    const problem = `This has the format of a date, but ${serial} is not a day of the calendar. Enter the date again, or change the format.`;
    return { kind: 'fault', text: String(serial), problem };
  }
  const shown = (): string => format(pattern, isFrom1904 ? serial + 1462 : serial, SHOWN);
  return { kind: 'date', text: isoText(date), shown };
}

/** A spreadsheet has no time zones, so its times are taken as UTC. */
export function isoText(date: Date): string {
  return date.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
}

import { doubtAboutDate, jsonDataOrNothing, shorten } from '@liquid-pipette/core/internal';
import type { AttributeDefinition } from '../model/records.js';
import { parseUtc } from './UtcDate.js';

type Converted = { value: unknown } | { problem: string };

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const INTEGER = /^[-+]?\d+$/;
const TRUE_WORDS = ['true', 'yes', 'y', '1'];
const FALSE_WORDS = ['false', 'no', 'n', '0'];
const ISO_DAY = /^\d{4}-\d\d-\d\d/;
/** No day-first or month-first date of the last two centuries can be read in this way too. */
const COMPACT_DAY = /^((?:18|19|20|21)\d\d)(\d\d)(\d\d)$/;
const YEAR_MONTH_DAY = /^\d{4}[-/.]\d\d?[-/.]\d\d?\b/;
const DAY_BESIDE_MONTH = /^(?:[a-z]+,? )?(?:\d\d?[- ][a-z]{3}|[a-z]{3,}\.? \d\d?\b)/i;
const HOW_TO_WRITE_A_DATE = 'Write it as year-month-day, such as 2025-04-03.';

/**
 * The one conversion to an attribute's type, for every source. It takes text too, and never
 * guesses. The value is what a catalog stores, so a date is ISO text. An empty value stays empty.
 */
export function toAttributeValue(type: AttributeDefinition['type'], given: unknown): Converted {
  if (given === null || given === undefined || given === '') return { value: given };
  if (type === 'Number') return unlessBlank(given, toNumber);
  if (type === 'Boolean') return unlessBlank(given, toBoolean);
  if (type === 'Date') return unlessBlank(given, toIsoDate);
  if (type === 'Array') return unlessBlank(given, toList);
  return type === 'UIComponent' ? { value: given } : toText(given);
}

function unlessBlank(given: unknown, convert: (trimmed: unknown) => Converted): Converted {
  const trimmed = typeof given === 'string' ? given.trim() : given;
  return trimmed === '' ? { value: '' } : convert(trimmed);
}

function toText(given: unknown): Converted {
  if (typeof given === 'string') return { value: given };
  if (typeof given === 'boolean') return { value: String(given) };
  if (given instanceof Date) return toIsoDate(given);
  if (typeof given !== 'number') return { problem: `${shown(given)} is not text.` };
  if (Math.abs(given) <= Number.MAX_SAFE_INTEGER) return { value: String(given) };
  return { problem: `${given} is too long for a number to keep its digits. Write it as text.` };
}

function toNumber(given: unknown): Converted {
  if (Number.isFinite(given)) return { value: given };
  if (typeof given === 'string' && DECIMAL.test(given)) {
    const number = Number(given);
    // As a number it would print other digits.
    if (INTEGER.test(given) && !Number.isSafeInteger(number) && String(number) !== given)
      return { value: String(BigInt(given)) };
    if (Number.isFinite(number)) return { value: number };
  }
  return {
    problem: `${shown(given)} is not a number. Write only digits, with a point for decimals, such as 1500 or 1.5.`,
  };
}

function toBoolean(given: unknown): Converted {
  const word = typeof given === 'object' ? '' : String(given).toLowerCase();
  if (TRUE_WORDS.includes(word)) return { value: true };
  if (FALSE_WORDS.includes(word)) return { value: false };
  return { problem: `${shown(given)} is neither true nor false. Write true or false.` };
}

function toIsoDate(given: unknown): Converted {
  if (given instanceof Date && !Number.isNaN(given.getTime()))
    return { value: given.toISOString().replace('T00:00:00.000Z', '') };
  const written = typeof given === 'object' ? '' : String(given);
  const text = written.replace(COMPACT_DAY, '$1-$2-$3');
  const day = ISO_DAY.exec(text)?.[0];
  // `Date` would turn 30 February into a day of March.
  if (day && new Date(day).getUTCDate() !== Number(day.slice(8)))
    return { problem: `${shown(given)} is not a day of the calendar. ${HOW_TO_WRITE_A_DATE}` };
  if (day && !Number.isNaN(parseUtc(text))) return { value: text };
  if (namesOneDay(text)) return toIsoDate(new Date(parseUtc(text)));
  const isAmbiguous = /^\d\d?[-/.]\d\d?[-/.]\d\d/.test(text);
  const fault = isAmbiguous
    ? 'does not say whether the day or the month is first'
    : 'is not a date';
  return { problem: `${shown(given)} ${fault}. ${HOW_TO_WRITE_A_DATE}` };
}

/** Such as "3 April 2025" or "2025/04/03". */
function namesOneDay(text: string): boolean {
  const hasDay = YEAR_MONTH_DAY.test(text) || DAY_BESIDE_MONTH.test(text);
  return hasDay && !doubtAboutDate(text) && !Number.isNaN(parseUtc(text));
}

function toList(given: unknown): Converted {
  const value = typeof given === 'string' ? jsonDataOrNothing(given) : given;
  if (Array.isArray(value)) return { value };
  return { problem: `${shown(given)} is not a list. Write it as ["Drama", "Comedy"].` };
}

function shown(given: unknown): string {
  if (Array.isArray(given)) return 'a list';
  if (given instanceof Date) return 'a date';
  if (typeof given === 'object') return 'an object';
  if (typeof given !== 'string') return String(given);
  return JSON.stringify(shorten(given, 60));
}

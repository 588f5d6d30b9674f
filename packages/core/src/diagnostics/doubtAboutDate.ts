/** As seconds, a smaller number is before March 1973, and a larger one after the year 5000. */
const [LEAST_TIMESTAMP, GREATEST_TIMESTAMP] = [1e8, 1e11];
const PRINTS_A_DAY = /%[-_0^#:]*\d*[EO]?[aAbBcCdDeFhjmquUwWxyY]/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?(?![-/.]?\d)/;
const YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4}|\d\d)(?!\d)/;
/** A time with its zone, or a note in parentheses such as `(Central European Time)`. */
const TIME_AND_AFTER = /\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s*[a-z]*[+-]\d\d:?\d\d)?|\(.*\)$/gi;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
/** Weekdays, AM and PM, and time zones. */
const OTHER_WORDS = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|[ap]m|utc?|gmt|z|[ecmp][sd]t)$/;

const NO_DATE = 'is not a date';
const NO_SUCH_DAY = 'is not a day of the calendar';

/**
 * Why a date filter could only guess at a value, as the end of a sentence about it. JavaScript
 * makes a date of nearly any text with a digit in it.
 * @param format Under one that prints only a time, a small number is a duration.
 */
export function doubtAboutDate(value: unknown, format?: unknown): string | undefined {
  if (typeof value === 'number') return doubtAboutSeconds(value, format);
  if (typeof value !== 'string' || value === 'now' || value === 'today') return undefined;
  if (/^\d+$/.test(value)) return doubtAboutSeconds(Number(value), format);
  const text = value.trim();
  if (!text) return undefined;
  return doubtAboutText(text) ?? (Number.isNaN(Date.parse(text)) ? NO_DATE : undefined);
}

function doubtAboutSeconds(seconds: number, format: unknown): string | undefined {
  if (typeof format === 'string' && !PRINTS_A_DAY.test(format)) return undefined;
  if (seconds >= GREATEST_TIMESTAMP) return 'is too large to be a date in seconds since 1970';
  const isSmall = seconds > 0 && seconds < LEAST_TIMESTAMP;
  return isSmall ? `${NO_DATE}, unless it counts seconds since 1970` : undefined;
}

function doubtAboutText(text: string): string | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [, year, month, day = 1] = yearFirst;
    return doubtAboutDay(Number(year), Number(month), Number(day));
  }
  const yearLast = YEAR_LAST.exec(text);
  if (!yearLast) return doubtAboutWords(text);
  const [month = 0, day = 0, year = 0] = yearLast.slice(1).map(Number);
  if (month > 12) return 'is not in an order that can be read';
  if (day <= 12 && day !== month) return 'is ambiguous: the day or the month may be first';
  return doubtAboutDay(year, month, day);
}

/** A date in words has one month, a year, perhaps a day, and nothing else but a weekday or a time. */
function doubtAboutWords(text: string): string | undefined {
  const rest = text.replace(TIME_AND_AFTER, ' ').toLowerCase();
  const words = (rest.match(/\p{L}+/gu) ?? []).filter((word) => !OTHER_WORDS.test(word));
  const [word = ''] = words;
  const month = MONTHS.findIndex((name) => word.length >= 3 && name.startsWith(word)) + 1;
  if (!month || words.length > 1) return NO_DATE;

  const numbers: string[] = rest.match(/\d+/g) ?? [];
  const year = numbers.find((digits) => digits.length === 4);
  if (!year) return 'has no year of four digits';
  const [day = 1, ...more] = numbers.filter((digits) => digits !== year);
  return more.length ? NO_DATE : doubtAboutDay(Number(year), month, Number(day));
}

function doubtAboutDay(year: number, month: number, day: number): string | undefined {
  if (month < 1 || month > 12 || day < 1) return NO_SUCH_DAY;
  const exists = day <= 28 || new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
  return exists ? undefined : NO_SUCH_DAY;
}

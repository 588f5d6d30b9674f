import { getFormatDateInfo, getFormatInfo } from 'numfmt';
import { DAY_MS } from './dateCells.js';
import { has, patternOf, show, type Token } from './formatSections.js';

/** Hears why a cell may not be what was meant. */
export type Doubt = (message: string) => void;

const [SECOND_MS, MINUTE_MS, HOUR_MS] = [1000, 60_000, 3_600_000];

/** numfmt calls `[h]` a date. */
export function showsTime(tokens: readonly Token[]): boolean {
  return has(tokens, 'DURATION') || getFormatInfo(patternOf(tokens)).type === 'time';
}

/** A time of day or a duration is text, as the sheet shows it. */
export function timeReader(tokens: readonly Token[]): (serial: number, doubt: Doubt) => string {
  const pattern = patternOf(tokens);
  // numfmt reports the minutes of `mm:ss` as a month.
  const { day, month, hours, minutes, seconds } = getFormatDateInfo(pattern);
  const units = [
    { isShown: day, step: DAY_MS, wrapsAt: Infinity },
    { isShown: hours, step: HOUR_MS, wrapsAt: DAY_MS },
    { isShown: minutes || month, step: MINUTE_MS, wrapsAt: HOUR_MS },
    { isShown: seconds, step: SECOND_MS, wrapsAt: MINUTE_MS },
  ].filter(({ isShown }) => isShown);
  const wrapsAt = has(tokens, 'DURATION') ? Infinity : (units[0]?.wrapsAt ?? 0);
  const places = tokens.filter(({ type }) => type === 'ZERO').length;
  const step = (units.at(-1)?.step ?? DAY_MS) / 10 ** places;

  return (serial, doubt) => {
    const ms = Math.round(Math.abs(serial) * DAY_MS);
    const showAs = (how: string): string => (serial < 0 && ms ? '-' : '') + show(how, ms / DAY_MS);
    const text = showAs(pattern);
    if (ms >= wrapsAt || ms % step) {
      const inFull = ms % SECOND_MS ? '[h]:mm:ss.000' : '[h]:mm:ss';
      doubt(
        `This was read as it is shown, ${text}, but its format hides a part of ${showAs(inFull)}. To keep all of it, use the format ${inFull}.`,
      );
    }
    return text;
  };
}

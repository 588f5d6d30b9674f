import type { Cell } from '../cells/Sheet.js';
import type { CellFormat } from './CellFormat.js';
import { DAY_MS, EPOCHS, isoText } from './dateCells.js';
import type { Doubt } from './timeCells.js';
import type { DateSystem } from './workbookParts.js';

const CLOCK = /^T?()(\d+):(\d\d)(?::([\d.]+))?Z?$/;
const DURATION = /^P(?:(\d+)D)?T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?$/;

/** A strict workbook writes dates, times of day and durations as ISO text. */
export function isoCell(value: string, format: CellFormat, system: DateSystem, doubt: Doubt): Cell {
  const time = /^\d{4}-/.test(value) ? Date.parse(value.replace(/T[\d:.]+$/, '$&Z')) : NaN;
  const serial = Number.isNaN(time) ? daysIn(value) : serialOf(time, system);
  if (format.isTime && Number.isFinite(serial)) return format.readNumber(serial, doubt);
  if (Number.isNaN(time)) return value;
  const text = isoText(new Date(time));
  return { kind: 'date', text, shown: () => text };
}

function daysIn(value: string): number {
  const match = CLOCK.exec(value) ?? DURATION.exec(value);
  if (!match) return NaN;
  const [, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  return Number(days) + Number(hours) / 24 + Number(minutes) / 1440 + Number(seconds) / 86_400;
}

/** A duration may be written as the date that it would be. */
function serialOf(time: number, system: DateSystem): number {
  const days = (time - EPOCHS[system === '1904' ? 1904 : 1900]) / DAY_MS;
  return system === '1900' && days >= 1 && days < 61 ? days - 1 : days;
}

import { filters } from 'liquidjs';
import { isDrop } from './builtIns.js';

const { escape: stockEscape, round: stockRound } = filters;

/** LiquidJS's `toValue`, for the Drops of any copy of it. */
export function unwrapDrop(value: unknown): unknown {
  return isDrop(value) && typeof value.valueOf === 'function' ? value.valueOf() : value;
}

/** A value as LiquidJS prints it. */
export function printValue(value: unknown): string {
  if (typeof value === 'string') return value;
  const plain = unwrapDrop(value);
  return Array.isArray(plain) ? plain.map(printValue).join('') : String(plain ?? '');
}

/** Whether a filter is LiquidJS's `escape` and would give a text back as it is, as it mostly does. */
export function escapesNothing(filter: unknown, text: string): boolean {
  return filter === stockEscape && !/[&<>"']/.test(text);
}

/** Whether a filter is LiquidJS's `round` and would give a value back as it is. It turns -0 into 0. */
export function roundsNothing(filter: unknown, value: unknown): boolean {
  return filter === stockRound && Number.isSafeInteger(value) && value !== 0;
}

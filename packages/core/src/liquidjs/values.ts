import { isDrop } from './builtIns.js';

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

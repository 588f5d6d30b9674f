import { isObject } from '../../objects.js';
import { isExact, Marker, type Values } from './Values.js';

/** Unwraps `nil`, `empty` and `blank`, which LiquidJS holds as objects. */
export function plainValue(constant: unknown): unknown {
  return isObject(constant) ? constant.valueOf() : constant;
}

export function isEmptyOrBlank(constant: unknown): boolean {
  return isObject(constant) && constant.valueOf() === '';
}

export function printConstant(constant: unknown): string {
  const value = plainValue(constant);
  return Array.isArray(value) ? value.map(printConstant).join('') : String(value ?? '');
}

export function isMarker(constant: unknown): constant is Marker {
  return constant instanceof Marker;
}

/** A computed scalar stands for any of these. */
export function isPrimitive(constant: unknown): boolean {
  return !isObject(constant) && typeof constant !== 'function';
}

/** The most that a count can be, or `Infinity` unless it is known and not negative. */
export function knownCount(set: Values | undefined, absent: number): number {
  if (!set) return absent;
  const isCount = (held: unknown): held is number => typeof held === 'number' && held >= 0;
  const { constants } = set;
  return isExact(set) && constants.every(isCount) ? Math.ceil(Math.max(0, ...constants)) : Infinity;
}

export const MAX_CONSTANTS = 256;
export const MAX_CONSTANT_LENGTH = 4096;

/** Makes equal lists one object, so that sets of constants can be compared by identity. */
export class ConstantPool {
  readonly #lists = new Map<string, unknown[]>();

  /** The constant to use for a computed value, or nothing if it is not small and plain. */
  admit(value: unknown): { constant: unknown } | undefined {
    if (!Array.isArray(value)) return isSmallPrimitive(value) ? { constant: value } : undefined;
    if (value.length > MAX_CONSTANTS || !value.every(isSmallPrimitive)) return undefined;
    const key = JSON.stringify(value.map((item) => typeof item + String(item)));
    if (key.length > 4 * MAX_CONSTANT_LENGTH) return undefined;
    if (!this.#lists.has(key)) this.#lists.set(key, value);
    return { constant: this.#lists.get(key) };
  }
}

function isSmallPrimitive(value: unknown): boolean {
  return typeof value === 'string' ? value.length <= MAX_CONSTANT_LENGTH : isPrimitive(value);
}

/** Every way to pick one constant from each set, unless there are more than `limit`. */
export function combinations(
  sets: readonly (readonly unknown[])[],
  limit: number,
): unknown[][] | undefined {
  const count = sets.reduce((product, set) => product * set.length, 1);
  if (count > limit || sets.some((set) => set.some(isMarker))) return undefined;
  return sets.reduce<unknown[][]>(
    (picks, set) => picks.flatMap((pick) => set.map((constant) => [...pick, constant])),
    [[]],
  );
}

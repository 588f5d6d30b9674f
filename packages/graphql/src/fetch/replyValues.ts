import { isObject, ownValue, type Data } from '@liquid-pipette/core/internal';

/** An object that is not a list. */
export function isRecord(value: unknown): value is Data {
  return isObject(value) && !Array.isArray(value);
}

/** A server may send any value where an object is due. */
export function fieldOf(value: unknown, key: string): unknown {
  return isRecord(value) ? ownValue(value, key) : undefined;
}

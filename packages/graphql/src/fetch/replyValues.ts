import { isRecord, ownValue } from '@liquid-pipette/core/internal';

/** A server may send any value where an object is due. */
export function fieldOf(value: unknown, key: string): unknown {
  return isRecord(value) ? ownValue(value, key) : undefined;
}

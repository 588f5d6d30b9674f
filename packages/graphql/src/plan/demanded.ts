import type { Demand } from '@liquid-pipette/core';
import type { ReadableField, ReadableFields } from '../operation/ReadableFields.js';

/** The fields of one type that the template may read. */
export function demanded(readable: ReadableFields, demand: Demand): ReadableField[] {
  const named = demand.names.flatMap((name) => readable.get(name) ?? []);
  if (!demand.whole && !demand.wildcard) return named;
  return [...named, ...readable.all().filter(({ key }) => !demand.names.includes(key))];
}

/** The keys of each type, if the template sees their names. */
export function keysSeen(
  types: readonly ReadableFields[],
  demand: Demand,
): Map<string, string[]> | undefined {
  // `size` counts the keys of an object that has no field of that name.
  const isCounted = demand.names.includes('size') && types.some((one) => !one.get('size'));
  if (!demand.keys && !isCounted) return undefined;
  return new Map(types.map((one) => [one.type.name, one.all().map(({ key }) => key)]));
}

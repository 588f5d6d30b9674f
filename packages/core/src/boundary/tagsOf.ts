import { ownValue } from '../objects.js';
import { membersOf } from '../shapes/Shape.js';
import type { VisibleObject } from '../shapes/visibleShape.js';

/** For each key that tells the objects of a union apart, the values that each of them allows. */
export type Tags = ReadonlyMap<string, ReadonlyMap<VisibleObject, readonly unknown[]>>;

export function tagsOf(objects: readonly VisibleObject[]): Tags {
  const tags = new Map<string, Map<VisibleObject, readonly unknown[]>>();
  const [first, second] = objects;
  for (const key of first && second ? Object.keys(first.original.fields) : []) {
    const allowed = objects.map((one) => [one, valuesAt(one, key)] as const);
    if (allowed.some(([, values]) => !values.length)) continue;
    const kinds = new Set(allowed.map(([, values]) => JSON.stringify(values)));
    if (kinds.size > 1) tags.set(key, new Map(allowed));
  }
  return tags;
}

/** None, unless the shape lists all that the key can hold. */
function valuesAt({ original }: VisibleObject, key: string): readonly unknown[] {
  const field = ownValue(original.fields, key);
  const lists = membersOf(field ? [field.shape] : []).map((shape) =>
    shape.kind === 'scalar' ? shape.values : undefined,
  );
  return lists.every((values) => values !== undefined) ? lists.flat() : [];
}

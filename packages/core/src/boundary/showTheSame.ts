import { getOrCreate } from '../objects.js';
import type { View } from './View.js';

const verdicts = new WeakMap<View, Map<View, boolean>>();

/** Whether two views hide the same of any value. A schema that is used twice gives two such views. */
export function showTheSame(one: View, other: View): boolean {
  if (one === other) return true;
  const known = getOrCreate(verdicts, one, () => new Map<View, boolean>());
  return getOrCreate(known, other, () => compare(one, other));
}

function compare(first: View, second: View): boolean {
  const met = new Map<View, Set<View>>();
  const pairs: [View | undefined, View | undefined][] = [[first, second]];
  for (const [one, other] of pairs) {
    if (one === other) continue;
    if (!one || !other || one.hasKeyTest || other.hasKeyTest) return false;
    const partners = getOrCreate(met, one, () => new Set<View>());
    if (partners.has(other)) continue;
    partners.add(other);
    if (outlineOf(one) !== outlineOf(other)) return false;

    pairs.push([one.others, other.others]);
    for (const name of one.names) pairs.push([one.field(name), other.field(name)]);
    for (let at = 0; one.lists.length && at <= one.tupleLength; at++)
      pairs.push([one.item(at), other.item(at)]);
    for (const [key, value] of taggedValues(one)) {
      const valueAt = (asked: string): unknown => (asked === key ? value : undefined);
      pairs.push([one.narrowed(valueAt), other.narrowed(valueAt)]);
    }
  }
  return true;
}

function outlineOf(view: View): string {
  const { isOpen, hasScalars, isScalar, isPrintable, tupleLength, lists, objects, names, tags } =
    view;
  const kinds = [
    isOpen,
    hasScalars,
    isScalar,
    isPrintable,
    lists.length > 0,
    objects.length > 0,
    tupleLength,
  ];
  return JSON.stringify([kinds, [...names].sort(), [...tags.keys()].sort()]);
}

function taggedValues({ tags }: View): [string, unknown][] {
  return [...tags].flatMap(([key, allowed]) =>
    [...allowed.values()].flat().map((value): [string, unknown] => [key, value]),
  );
}

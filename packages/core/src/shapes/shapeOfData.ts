import { isObject, isPlainObject, setOwn } from '../objects.js';
import { lazyField, unionOf, UNKNOWN, type Field, type Shape } from './Shape.js';

const SCALARS = { string: 'text', number: 'number', boolean: 'boolean' } as const;

/** Deeper than this, a sample is most likely a cycle. */
const MAX_DEPTH = 64;

/**
 * The shape of a sample. The items of a list are taken together, and null, an empty list and an
 * empty object say nothing. What a sample lacks may only be optional, so it gives warnings.
 */
export function shapeOfData(sample: object): Shape {
  return shapeOfAll([sample], 0);
}

function shapeOfAll(found: readonly unknown[], depth: number): Shape {
  const values = [...new Set(found)].filter((value) => value != null);
  if (depth > MAX_DEPTH || !values.every(isPlain)) return UNKNOWN;
  const lists = values.filter(Array.isArray);
  const objects = values.filter(isObject).filter((value) => !Array.isArray(value));

  const members = Object.entries(SCALARS)
    .filter(([name]) => values.some((value) => typeof value === name))
    .map(([, type]): Shape => ({ kind: 'scalar', type, isAssumed: true }));
  if (lists.length) {
    const items = lazyField(() => shapeOfAll(lists.flat(), depth + 1));
    members.push({
      kind: 'list',
      isAssumed: true,
      get items() {
        return items.shape;
      },
    });
  }
  if (objects.length) members.push(shapeOfObjects(objects, depth));
  return unionOf(members);
}

function shapeOfObjects(objects: readonly object[], depth: number): Shape {
  const byKey = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
      if (!byKey.has(key)) byKey.set(key, []);
      // A getter is not run. Like any function, it stands for an unknown value.
      byKey.get(key)?.push(get ?? value);
    }
  }
  const fields: Record<string, Field> = {};
  for (const [key, values] of byKey)
    setOwn(
      fields,
      key,
      lazyField(() => shapeOfAll(values, depth + 1)),
    );
  // With no data at all, every variable is missing.
  const others = byKey.size || !depth ? undefined : UNKNOWN;
  return { kind: 'object', fields, others, isExample: true };
}

/** A function, a promise, a date or a Drop can be anything to a template. */
function isPlain(value: unknown): boolean {
  if (!isObject(value)) return Object.hasOwn(SCALARS, typeof value);
  return Array.isArray(value) || isPlainObject(value);
}

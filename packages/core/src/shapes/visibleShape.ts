import { getOrCreate } from '../objects.js';
import { lazyField, UNKNOWN } from './Shape.js';
import type { Field, ListShape, ObjectShape, Shape, UnknownShape } from './Shape.js';

/** An object that has just the keys that are seen. With `others` it is a map. */
export interface VisibleObject extends ObjectShape {
  /** It may have a hidden field that tells it from the other members of a union. */
  readonly original: ObjectShape;
}

const ONLY_SCALARS: UnknownShape = { kind: 'unknown', shows: 'scalars' };

/** Leaves out of shapes all that they merely fail to forbid. */
class Narrower {
  readonly #made = new WeakMap<Shape, Shape>();

  /** @param ofUnknown What is seen of a part of unknown shape. */
  constructor(private readonly ofUnknown: UnknownShape) {}

  readonly of = (shape: Shape): Shape =>
    getOrCreate(this.#made, shape, () => {
      const visible = this.#convert(shape);
      this.#made.set(visible, visible);
      return visible;
    });

  #convert(shape: Shape): Shape {
    const { of } = this;
    switch (shape.kind) {
      case 'scalar':
        return shape;
      case 'unknown':
        return shape.shows ? shape : this.ofUnknown;
      case 'object':
        return this.#object(shape);
      case 'list':
        return {
          kind: 'list',
          get items() {
            return of(shape.items);
          },
          get tuple(): ListShape['tuple'] {
            return shape.tuple?.map(of);
          },
        };
      case 'union':
        return {
          kind: 'union',
          get members() {
            return shape.members.map(of);
          },
        };
    }
  }

  #object(original: ObjectShape): VisibleObject {
    const { of } = this;
    const own = original.described ?? original;
    const { name, keyName, likelyKeys, isPrintable } = original;
    const { others } = own;
    const isMap = others && (own !== original || others.kind !== 'unknown' || keyName);
    const otherAt = isMap && keyTestOf(own);
    const fieldOf = (field: Field): Field =>
      Object.assign(
        lazyField(() => of(field.shape), field.about),
        { isUnlisted: field.isUnlisted },
      );
    let fields: Record<string, Field> | undefined;
    return {
      kind: 'object',
      original,
      name,
      keyName,
      likelyKeys,
      isPrintable,
      get fields() {
        if (fields) return fields;
        const entries = Object.entries(own.fields).map(([key, field]) => [key, fieldOf(field)]);
        return (fields = Object.fromEntries(entries) as Record<string, Field>);
      },
      get others() {
        return isMap ? of(others) : undefined;
      },
      ...(otherAt && {
        otherAt(key) {
          const found = otherAt(key);
          return found && of(found);
        },
        judgeKey: (key) =>
          otherAt(String(key))
            ? own.judgeKey?.(key)
            : (own.judgeKey?.(key) ?? { severity: 'error' }),
      }),
    };
  }
}

/** Nothing, if a map takes any key. */
function keyTestOf(map: ObjectShape): ObjectShape['otherAt'] {
  if (map.otherAt) return map.otherAt.bind(map);
  return (
    map.judgeKey && ((key) => (map.judgeKey?.(key)?.severity === 'error' ? undefined : map.others))
  );
}

const strict = new Narrower(ONLY_SCALARS);
const showingUnknown = new Narrower(UNKNOWN);

/** What an untrusted template sees. Each of its objects is a `VisibleObject`. */
export function visibleShape(shape: Shape, showsUnknown: boolean): Shape {
  return (showsUnknown ? showingUnknown : strict).of(shape);
}

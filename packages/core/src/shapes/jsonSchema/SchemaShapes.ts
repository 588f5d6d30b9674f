import { getOrCreate } from '../../objects.js';
import { lazyField, NO_VALUE, unionOf, UNKNOWN, type ScalarShape, type Shape } from '../Shape.js';
import { alternativesOf, type Alternative } from './alternativesOf.js';
import type { Keywords, Schema, TypeName } from './keywords.js';
import { objectShape } from './objectShape.js';
import type { References } from './References.js';

const SCALARS = { string: 'text', number: 'number', boolean: 'boolean' } as const;
const OBJECT_KEYWORDS = ['properties', 'additionalProperties', 'patternProperties'];

/** Turns schemas into shapes, on demand. Equal schemas give one shape, which ends recursion. */
export class SchemaShapes {
  readonly #ids = new Map<Schema, number>();
  readonly #shapes = new Map<string, Shape>();

  constructor(private readonly references: References) {}

  /** The shape of a value of which all of `schemas` hold. */
  readonly of = (schemas: readonly Schema[]): Shape => {
    const distinct = [...new Set(schemas)];
    const ids = distinct.map((schema) => getOrCreate(this.#ids, schema, () => this.#ids.size));
    return getOrCreate(this.#shapes, ids.sort().join(), () => {
      const alternatives = alternativesOf(distinct, this.references);
      if (!alternatives) return UNKNOWN;
      const members = alternatives.flatMap((alternative) => this.#ofAlternative(alternative));
      return unionOf(members, NO_VALUE);
    });
  };

  #ofAlternative(parts: Alternative): Shape[] {
    const values = commonValues(parts);
    const types = commonTypes(parts) ?? (values ? values.map(typeOf) : impliedTypes(parts));
    if (!types) return [UNKNOWN];
    return [...new Set(types)].flatMap((type): Shape[] => {
      const allowed = values?.filter((value) => typeOf(value) === type);
      if (type === 'null' || allowed?.length === 0) return [];
      if (type === 'object') return [objectShape(parts, this.of)];
      if (type === 'array') return [this.#list(parts)];
      return [{ kind: 'scalar', type: SCALARS[type], values: allowed as ScalarShape['values'] }];
    });
  }

  #list(parts: Alternative): Shape {
    const tuples = parts.map(
      ({ prefixItems, items }) => prefixItems ?? (Array.isArray(items) ? items : []),
    );
    const rests = parts.map(
      ({ items, additionalItems }) => (Array.isArray(items) ? additionalItems : items) ?? true,
    );
    const at = (index: number): Shape =>
      this.of(tuples.map((tuple, part) => tuple[index] ?? rests[part] ?? true));
    const length = Math.max(...tuples.map((tuple) => tuple.length));
    const items = lazyField(() => at(length));
    return {
      kind: 'list',
      get items() {
        return items.shape;
      },
      get tuple() {
        return Array.from({ length }, (_item, index) => at(index));
      },
    };
  }
}

type JsonType = Exclude<TypeName, 'integer'>;

function typeOf(value: unknown): JsonType {
  if (value === null) return 'null';
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  return Array.isArray(value) ? 'array' : 'object';
}

function commonTypes(parts: Alternative): JsonType[] | undefined {
  const named = ({ type }: Keywords): JsonType[] | undefined =>
    type && [type].flat().map((name) => (name === 'integer' ? 'number' : name));
  return inCommon(parts.map(named));
}

function commonValues(parts: Alternative): unknown[] | undefined {
  return inCommon(parts.map((part) => ('const' in part ? [part.const] : part.enum)));
}

function inCommon<T>(lists: readonly (T[] | undefined)[]): T[] | undefined {
  const [first, ...rest] = lists.filter((list) => list !== undefined);
  const others = rest.map((list) => new Set(list));
  return first?.filter((value) => others.every((set) => set.has(value)));
}

/** Strictly, `properties` with no `type` allows text too, but that is never what its author meant. */
function impliedTypes(parts: Alternative): JsonType[] | undefined {
  const has = (keyword: string): boolean => parts.some((part) => keyword in part);
  const types: JsonType[] = [];
  if (OBJECT_KEYWORDS.some(has)) types.push('object');
  if (has('items') || has('prefixItems')) types.push('array');
  return types.length ? types : undefined;
}

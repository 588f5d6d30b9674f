import { attempt } from '../../attempt.js';
import { ownValue, setOwn } from '../../objects.js';
import {
  lazyField,
  membersOf,
  unionOf,
  type Field,
  type ObjectShape,
  type Shape,
} from '../Shape.js';
import type { Alternative } from './alternativesOf.js';
import type { Keywords, Schema } from './keywords.js';

type ShapeOf = (schemas: readonly Schema[]) => Shape;

/**
 * The object that all of `parts` describe. It has the properties of each, even where one part is
 * closed to those of another, since that is how `allOf` is used to extend a type.
 */
export function objectShape(parts: Alternative, shapeOf: ShapeOf): ObjectShape {
  const patterns = parts.flatMap(({ patternProperties = {} }) => Object.entries(patternProperties));
  const rests = parts.map(restOf);
  const isClosed = rests.includes(false) || !!parts.find((part) => namesIn(part, shapeOf));
  const open = rests.filter((rest) => rest !== false);

  const fields: Record<string, Field> = {};
  for (const name of new Set(parts.flatMap((part) => keysIn(part, shapeOf)))) {
    const own = parts.flatMap(({ properties = {} }) => ownValue(properties, name) ?? []);
    if (own.includes(false)) continue;
    const about = own.map(descriptionOf).find(Boolean);
    const schemas = own.length || patterns.length ? own : open;
    setOwn(
      fields,
      name,
      lazyField(() => shapeOf(schemas), about),
    );
  }
  if (isClosed && !patterns.length) return { kind: 'object', fields };

  const others = lazyField(() =>
    unionOf([
      ...patterns.map(([, schema]) => shapeOf([schema])),
      ...(isClosed ? [] : [shapeOf(open)]),
    ]),
  );
  return {
    kind: 'object',
    fields,
    get others() {
      return others.shape;
    },
    judgeKey: (key) =>
      isClosed && !patterns.some(([pattern]) => mayMatch(pattern, String(key)))
        ? { severity: 'error' }
        : undefined,
  };
}

function restOf({ additionalProperties, unevaluatedProperties }: Keywords): Schema {
  return additionalProperties ?? unevaluatedProperties ?? true;
}

function keysIn(part: Keywords, shapeOf: ShapeOf): string[] {
  const required = Array.isArray(part.required) ? part.required : [];
  return [...Object.keys(part.properties ?? {}), ...required, ...(namesIn(part, shapeOf) ?? [])];
}

/** The only keys that there can be, when `propertyNames` lists them. */
function namesIn({ propertyNames }: Keywords, shapeOf: ShapeOf): string[] | undefined {
  if (propertyNames === undefined) return undefined;
  const [only, other] = membersOf([shapeOf([propertyNames, TEXT])]);
  return only?.kind === 'scalar' && !other ? only.values?.map(String) : undefined;
}

const TEXT: Schema = { type: 'string' };

function descriptionOf(schema: Schema): string | undefined {
  const description = typeof schema === 'object' ? schema.description : undefined;
  return typeof description === 'string' ? description : undefined;
}

/** A pattern of another language's dialect proves nothing. */
function mayMatch(pattern: string, key: string): boolean {
  return attempt(() => new RegExp(pattern, 'u').test(key)) ?? true;
}

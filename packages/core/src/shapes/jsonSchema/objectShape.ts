import { ownValue, setOwn } from '../../objects.js';
import { lazyField, membersOf, NO_VALUE, unionOf } from '../Shape.js';
import type { Field, ObjectShape, Shape } from '../Shape.js';
import { allowsKey, matches } from './allowsKey.js';
import type { Alternative } from './alternativesOf.js';
import { isNever, type Keywords, type Schema } from './keywords.js';

type ShapeOf = (schemas: readonly Schema[]) => Shape;

/** What an object's schemas say of the keys that they do not name. */
interface OtherKeys {
  patterns: [pattern: string, schema: Schema][];
  /** There are none, but those that fit a pattern. */
  isClosed: boolean;
  /** What holds of the values of the rest. */
  rests: Schema[];
}

const DESCRIBES_VALUE =
  /^(?:type|enum|const|\$ref|allOf|anyOf|oneOf|items|prefixItems|(?:p|patternP|additionalP)roperties)$/;

/**
 * The object that all of `parts` describe. It has the properties of each, even where one part is
 * closed to those of another, since that is how `allOf` is used to extend a type.
 */
export function objectShape(parts: Alternative, shapeOf: ShapeOf): ObjectShape {
  const listed = parts.map((part) => namesIn(part, shapeOf));
  const otherKeys: OtherKeys = {
    patterns: parts.flatMap(({ patternProperties = {} }) => Object.entries(patternProperties)),
    isClosed: isClosedBy(parts) || listed.some(Boolean),
    rests: parts.map(restOf).filter((rest) => rest !== false),
  };
  const { patterns, isClosed, rests } = otherKeys;

  const fields: Record<string, Field> = {};
  const named: Record<string, Field> = {};
  for (const name of new Set(parts.flatMap((part, at) => keysIn(part, listed[at])))) {
    const own = schemasAt(name, parts);
    if (own.some(isNever)) continue;
    const schemas = own.length || patterns.length ? own : rests;
    const field = lazyField(() => shapeOf(schemas), own.map(descriptionOf).find(Boolean));
    setOwn(fields, name, field);
    // `required` alone says nothing of a value.
    if (own.length || listed.some((names) => names?.includes(name))) setOwn(named, name, field);
  }
  const described = describedPart(named, parts, otherKeys, shapeOf);
  if (isClosed && !patterns.length) return { kind: 'object', fields, described };

  const others = lazyField(() => othersOf(otherKeys, shapeOf));
  return {
    kind: 'object',
    fields,
    described,
    get others() {
      return others.shape;
    },
    // A pattern of another language's dialect proves nothing.
    judgeKey: (key) =>
      isClosed && !patterns.some(([pattern]) => matches(pattern, String(key)) ?? true)
        ? { severity: 'error' }
        : undefined,
  };
}

function describedPart(
  fields: ObjectShape['fields'],
  parts: Alternative,
  otherKeys: OtherKeys,
  shapeOf: ShapeOf,
): ObjectShape {
  const { patterns, rests } = otherKeys;
  const isClosed = otherKeys.isClosed || !parts.some(isMap);
  if (isClosed && !patterns.length) return { kind: 'object', fields };

  const others = lazyField(() => othersOf({ patterns, rests, isClosed }, shapeOf));
  const otherAt = (key: string): Shape | undefined => {
    const isForbidden = schemasAt(key, parts).length > 0;
    if (isForbidden || !parts.every((part) => allowsKey(part.propertyNames, key))) return undefined;
    const fitting = patterns.flatMap(([pattern, schema]) =>
      matches(pattern, key) ? [schema] : [],
    );
    if (fitting.length) return fitting.some(isNever) ? undefined : shapeOf(fitting);
    return isClosed ? undefined : shapeOf(rests);
  };
  const takesAnyKey = parts.every(
    ({ properties = {}, propertyNames = {} }) =>
      !Object.values(properties).some(isNever) &&
      Object.keys(propertyNames).every((keyword) => keyword === 'type'),
  );
  return {
    kind: 'object',
    fields,
    get others() {
      return others.shape;
    },
    otherAt: takesAnyKey && !patterns.length ? undefined : otherAt,
  };
}

function othersOf({ patterns, isClosed, rests }: OtherKeys, shapeOf: ShapeOf): Shape {
  const ofPatterns = patterns.map(([, schema]) => shapeOf([schema]));
  return unionOf([...ofPatterns, ...(isClosed ? [] : [shapeOf(rests)])], NO_VALUE);
}

function isClosedBy(parts: Alternative): boolean {
  // Zod writes an object that is joined with a record as closed.
  if (parts.some((part) => isMap(part) && part.propertyNames !== undefined)) return false;
  const takesOthers = parts.some((part) => isRestGiven(part) && restOf(part) !== false);
  return parts.some(
    (part) => restOf(part) === false && (part.additionalProperties !== undefined || !takesOthers),
  );
}

/** It says what other keys hold, or like zod's record what they are. `true` and `{}` only fail to forbid them. */
function isMap(part: Keywords): boolean {
  const rest = restOf(part);
  if (!isRestGiven(part) || rest === false) return false;
  const isRecord = part.propertyNames !== undefined && !part.properties;
  return isRecord || Object.keys(rest).some((keyword) => DESCRIBES_VALUE.test(keyword));
}

function isRestGiven({ additionalProperties, unevaluatedProperties }: Keywords): boolean {
  return (additionalProperties ?? unevaluatedProperties) !== undefined;
}

function restOf({ additionalProperties, unevaluatedProperties }: Keywords): Schema {
  const rest = additionalProperties ?? unevaluatedProperties ?? true;
  return !isNever(rest) && rest;
}

function schemasAt(name: string, parts: Alternative): Schema[] {
  return parts.flatMap(({ properties }) => ownValue(properties, name) ?? []);
}

function keysIn(part: Keywords, listed: readonly string[] = []): string[] {
  const required = Array.isArray(part.required) ? part.required : [];
  return [...Object.keys(part.properties ?? {}), ...required, ...listed];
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

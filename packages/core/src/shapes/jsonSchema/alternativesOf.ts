import { isNever, type Keywords, type Schema } from './keywords.js';
import type { References } from './References.js';

/** Schemas that all hold of one value. Their combining keywords have been followed. */
export type Alternative = readonly Keywords[];

const MAX_ALTERNATIVES = 512;
const MAX_VISITS = 20_000;
const MAX_DEPTH = 200;

class TooMany extends Error {}

/** Each way in which all of `schemas` can hold, or nothing if there are too many to list. */
export function alternativesOf(
  schemas: readonly Schema[],
  references: References,
): Alternative[] | undefined {
  const open = new Set<Keywords>();
  let visits = 0;

  const ofAll = (parts: readonly Schema[]): Alternative[] => parts.map(ofOne).reduce(product, [[]]);

  function ofOne(schema: Schema): Alternative[] {
    if (isNever(schema)) return [];
    if (typeof schema === 'boolean') return [[]];
    // A schema that includes itself adds nothing the second time.
    if (open.has(schema)) return [[]];
    if (++visits > MAX_VISITS || open.size > MAX_DEPTH) throw new TooMany();
    open.add(schema);
    const included = [references.targetOf(schema), ...(schema.allOf ?? [])];
    const chosen = choicesIn(schema).map((choice) => choice.flatMap(ofOne));
    if (schema.if !== undefined) chosen.push(ofCondition(schema));
    const alternatives = [ofAll(included), ...chosen].reduce(product, [[schema]]);
    open.delete(schema);
    return alternatives;
  }

  /** Conditions are not evaluated, so either branch may hold. */
  function ofCondition(schema: Keywords): Alternative[] {
    // `unevaluatedProperties` allows the keys that a condition names.
    const namesKeys = [...open].some((outer) => outer.unevaluatedProperties !== undefined);
    const met = ofAll([(namesKeys ? schema.if : undefined) ?? true, schema.then ?? true]);
    return [...met, ...ofOne(schema.else ?? true)];
  }

  try {
    return ofAll(schemas);
  } catch (error) {
    if (error instanceof TooMany) return undefined;
    throw error;
  }
}

/** Lists of schemas of which one holds. */
function choicesIn(schema: Keywords): (readonly Schema[])[] {
  const dependent = Object.values({ ...schema.dependencies, ...schema.dependentSchemas });
  return [
    ...[schema.anyOf, schema.oneOf].filter((choice) => choice !== undefined),
    ...dependent.flatMap((one) => (Array.isArray(one) ? [] : [[one, true]])),
  ];
}

function product(left: Alternative[], right: Alternative[]): Alternative[] {
  if (left.length * right.length > MAX_ALTERNATIVES) throw new TooMany();
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

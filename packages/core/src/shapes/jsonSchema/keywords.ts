// An editor loads this in a page. The full zod is larger, and tries `eval`.
import * as z from 'zod/mini';
import { isObject } from '../../objects.js';

const TYPES = ['string', 'number', 'integer', 'boolean', 'null', 'object', 'array'] as const;
export type TypeName = (typeof TYPES)[number];

export type Schema = boolean | Keywords;

/** The keywords that bear on a shape, of drafts 4 to 2020-12 and of OpenAPI. */
export interface Keywords {
  $schema?: unknown;
  $id?: string;
  /** Draft 4's `$id`. In later drafts it may be anything. */
  id?: unknown;
  $anchor?: string;
  $dynamicAnchor?: string;
  $ref?: string;
  $dynamicRef?: string;
  $recursiveRef?: string;
  description?: string;
  type?: TypeName | TypeName[];
  enum?: unknown[];
  const?: unknown;
  pattern?: unknown;
  not?: Schema;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  if?: Schema;
  then?: Schema;
  else?: Schema;
  dependentSchemas?: Record<string, Schema>;
  dependencies?: Record<string, Schema | string[]>;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: string[] | boolean;
  items?: Schema | Schema[];
  prefixItems?: Schema[];
  additionalItems?: Schema;
  $defs?: Record<string, Schema>;
  definitions?: Record<string, Schema>;
}

/** No value fits it. Zod writes `z.never()` with `not`. */
export function isNever(schema: Schema): boolean {
  if (typeof schema === 'boolean') return !schema;
  const { not } = schema;
  return not === true || (isObject(not) && !Object.keys(not).length);
}

const ONE = [
  'if',
  'then',
  'else',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'additionalItems',
  'items',
] as const;
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items'] as const;
const MAPS = [
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
] as const;

/** Checks one level. Each subschema gets its own turn, so that depth costs no stack. */
export function keywordsSchema(): z.ZodMiniType {
  const all = (names: readonly string[], schema: z.ZodMiniType): Record<string, z.ZodMiniType> =>
    Object.fromEntries(names.map((name) => [name, z.optional(schema)]));
  const type = z.enum(TYPES);
  return z.object(
    {
      ...all(['$id', '$anchor', '$dynamicAnchor', '$ref'], z.string('expected a string')),
      ...all(
        ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'enum'],
        z.array(z.unknown(), 'expected a list'),
      ),
      ...all(MAPS, z.record(z.string(), z.unknown(), 'expected an object')),
      type: z.optional(z.union([type, z.array(type)], `expected one of ${TYPES.join(', ')}`)),
      // Draft 3 writes `required: true`, and many schemas still do.
      required: z.optional(z.union([z.array(z.string()), z.boolean()], 'expected a list of names')),
    },
    'expected a schema, which is an object, true or false',
  );
}

/** Each subschema, with its path from this one. */
export function* subschemasOf(keywords: Keywords): Iterable<[(string | number)[], unknown]> {
  for (const name of ONE) {
    const one = keywords[name];
    if (one !== undefined && !(name === 'items' && Array.isArray(one))) yield [[name], one];
  }
  for (const name of LISTS) {
    const list = keywords[name];
    if (Array.isArray(list)) for (const [at, one] of list.entries()) yield [[name, at], one];
  }
  for (const name of MAPS) {
    for (const [key, one] of Object.entries(keywords[name] ?? {})) {
      if (!(name === 'dependencies' && Array.isArray(one))) yield [[name, key], one];
    }
  }
}

import { parseSelection } from '@liquid-pipette/core';
import { attempt, IN_PLAIN_WORDS } from '@liquid-pipette/core/internal';
import * as z from 'zod';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ModelType, ObjectType, ScalarName } from '../model/ModelType.js';
import { ATTRIBUTE_TYPES } from '../model/records.js';
import { isIsoDate } from './isIsoDate.js';
import { isPlainlyValid } from './isPlainlyValid.js';
import { storedFields } from './storedFields.js';

const id = z.string().min(1);
const tags = z.array(z.string()).nullish();
const role = z.enum(['source', 'deliverable']);
const date = z.string().refine(isIsoDate, 'expected an ISO date, such as 2024-01-31T09:30:00Z');

// Probes and the API give some numbers as text, and some codes as numbers.
const textOrNumber = z.union([z.string(), z.number()]);
const SCALARS: Record<ScalarName, z.ZodType> = {
  id: z.string(),
  label: z.string(),
  text: z.string(),
  code: textOrNumber,
  number: textOrNumber,
  boolean: z.unknown(),
  date,
};

function schemaOf(type: ModelType): z.ZodType {
  if (type.kind === 'scalar') return SCALARS[type.name];
  if (type.kind === 'list') return z.array(schemaOf(type.of));
  if (type.kind === 'map') return z.record(z.string(), schemaOf(type.of));
  return type.kind === 'object' ? z.looseObject(storedShape(type)) : z.unknown();
}

function storedShape(object: ObjectType): Record<string, z.ZodType> {
  return Object.fromEntries(
    storedFields(object).map(([name, { type }]) => [name, schemaOf(type).nullish()]),
  );
}

/** They are built on first use, since `isPlainlyValid` settles every record of most catalogs. */
export const RECORD_SCHEMAS = {
  titles: z.lazy(() => z.looseObject({ ...storedShape(TITLE), id })),
  files: z.lazy(() =>
    z.looseObject({
      ...storedShape(MEDIA_ITEM),
      id,
      tags,
      role: role.nullish(),
      tracks: z.array(z.looseObject({ index: z.int().min(0), type: z.string(), tags })).nullish(),
    }),
  ),
};

export function recordIssues(list: 'titles' | 'files', record: unknown): z.ZodError['issues'] {
  return isPlainlyValid(list, record) ? [] : issuesOf(RECORD_SCHEMAS[list], record);
}

export function issuesOf(schema: z.ZodType, value: unknown): z.ZodError['issues'] {
  return z.validate(schema, value)
    ? []
    : (schema.safeParse(value, IN_PLAIN_WORDS).error?.issues ?? []);
}

const definitionSchema = z.looseObject({
  type: z.enum(ATTRIBUTE_TYPES),
  required: z.boolean().optional(),
});

const definitions = z.record(z.string(), definitionSchema);

/** Each is checked further by `recordIssues`. */
const records = z.array(z.unknown());

const snapshot = z.lazy(() => {
  const selection = z.custom(
    (value) => attempt(() => parseSelection(JSON.stringify(value))),
    'this part is damaged. Take the snapshot again',
  );
  return z.strictObject({
    arguments: z.array(z.string()).optional(),
    covers: z.array(z.strictObject({ titles: z.array(id), prefer: role.optional(), selection })),
  });
});

export const catalogSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(
    1,
    'expected 1, with no quotes, the only catalog version that this release reads',
  ),
  attributes: definitions.optional(),
  entityTypes: z
    .record(z.string(), z.looseObject({ attributes: definitions.optional() }))
    .optional(),
  snapshot: snapshot.optional(),
  titles: records,
  files: records.optional(),
});

import * as z from 'zod';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ModelType, ObjectType, ScalarName } from '../model/ModelType.js';
import { ATTRIBUTE_TYPES, type AttributeDefinition } from '../model/records.js';
import { parseUtc } from '../values/UtcDate.js';

const id = z.string().min(1);
const tags = z.array(z.string()).nullish();
const date = z.string().refine(isIsoDate, 'expected an ISO date, such as 2024-01-31T09:30:00Z');

/** Most dates are settled by this, which is much faster than parsing them. */
const PLAINLY_VALID_DATE =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;

function isIsoDate(text: string): boolean {
  if (PLAINLY_VALID_DATE.test(text)) return true;
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0];
  if (!day || Number.isNaN(parseUtc(text))) return false;
  // `Date` would turn 30 February into a day of March.
  return new Date(day).getUTCDate() === Number(day.slice(8));
}

// Probes and the API give some figures as text, and some codes as figures.
const textOrNumber = z.union([z.string(), z.number()], 'expected text or a number');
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

function storedShape({ fields }: ObjectType): Record<string, z.ZodType> {
  const stored = Object.entries(fields).filter(([name, { from }]) => !from && name !== 'tags');
  return Object.fromEntries(stored.map(([name, { type }]) => [name, schemaOf(type).nullish()]));
}

const titleSchema = z.looseObject({ ...storedShape(TITLE), id });

const fileSchema = z.looseObject({
  ...storedShape(MEDIA_ITEM),
  id,
  tags,
  role: z.enum(['source', 'deliverable']).nullish(),
  tracks: z.array(z.looseObject({ index: z.int().min(0), type: z.string(), tags })).nullish(),
});

/** Compiling a schema pays only when it is used often, and would slow the start of a small run. */
const COMPILE_AFTER = 50;
const narrowed = new Map<string, { schema: z.ZodType; uses: number }>();

/** Checks a record by the schema of its own fields. A file may have some sixty, and most have few. */
export function recordIssues(list: 'titles' | 'files', record: object): z.ZodError['issues'] {
  const fields = Object.keys(record);
  const key = `${list} ${fields.join()}`;
  let entry = narrowed.get(key);
  if (!entry) {
    const all = Object.entries((list === 'titles' ? titleSchema : fileSchema).shape);
    const shape = all.filter(([name]) => name === 'id' || fields.includes(name));
    entry = { schema: z.object(Object.fromEntries(shape)), uses: 0 };
    if (narrowed.size < 1000) narrowed.set(key, entry);
  }
  if (++entry.uses === COMPILE_AFTER) entry.schema = z.compile(entry.schema);
  return issuesOf(entry.schema, record);
}

export function issuesOf(schema: z.ZodType, value: unknown): z.ZodError['issues'] {
  return z.validate(schema, value) ? [] : (schema.safeParse(value).error?.issues ?? []);
}

const definitionSchema = z.looseObject({
  type: z.enum(ATTRIBUTE_TYPES),
  required: z.boolean().optional(),
});

/** Each is checked further by `recordIssues`. */
const records = z.array(z.object({}));

export const catalogSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, 'expected 1, the only catalog version that this release reads'),
  attributes: z.record(z.string(), definitionSchema).optional(),
  titles: records,
  files: records.optional(),
});

export const ATTRIBUTE_SCHEMAS: Record<AttributeDefinition['type'], z.ZodType> = {
  String: z.string(),
  Number: z.number(),
  Boolean: z.boolean(),
  Date: date,
  Array: z.array(z.unknown()),
  File: id,
  Tag: id,
  Reference: id,
};

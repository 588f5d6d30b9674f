import { PipetteError } from '@liquid-pipette/core';
import * as z from 'zod';
import { recordIssues } from '../catalog/catalogSchema.js';
import { ATTRIBUTE_TYPES, type AttributeDefinition, type StoredRecord } from '../model/records.js';
import { emptyMap, isObject, type Data } from '../objects.js';
import type { SchemaMap } from './SchemaMap.js';

export interface NamedDefinition {
  name: string;
  definition: AttributeDefinition | undefined;
}

const idSchema = z.union([z.string(), z.number()]).transform(String);
const pageSchema = z.object({ count: z.int().min(0), nodes: z.array(z.unknown()) });
const attributeSchema = z.object({
  id: idSchema,
  name: z.string(),
  type: z.string(),
  required: z.boolean().nullish(),
});
const valuesSchema = z.array(
  z.object({ locale: z.string(), values: z.array(z.object({ id: idSchema, value: z.unknown() })) }),
);

/** Reads the parts of a reply by the schema map, and validates them. */
export class ReplyReader {
  constructor(private readonly map: SchemaMap) {}

  /** A root field has an alias in place of the first name of its path. */
  root(aliased: unknown, key: string): unknown {
    return follow(aliased, this.map.target(key).path.slice(1), key);
  }

  at(value: unknown, key: string): unknown {
    return follow(value, this.map.target(key).path, key);
  }

  page(connection: unknown): z.infer<typeof pageSchema> {
    const read = {
      count: this.at(connection, 'Connection.count'),
      nodes: this.at(connection, 'Connection.nodes'),
    };
    return validated(pageSchema, read, 'a list');
  }

  definition(node: unknown): [id: string, NamedDefinition] {
    const { id, name, type, required } = validated(
      attributeSchema,
      this.#pick(node, 'Attribute', Object.keys(attributeSchema.shape)),
      'an attribute',
    );
    const written = /designation/i.test(type) ? 'tag' : type.toLowerCase();
    const known = ATTRIBUTE_TYPES.find((one) => one.toLowerCase() === written);
    return [id, { name, definition: known && { type: known, ...(required && { required }) } }];
  }

  record(
    node: unknown,
    type: 'Title' | 'File',
    fields: readonly string[],
    definitions: ReadonlyMap<string, NamedDefinition>,
    id = validated(idSchema, this.at(node, `${type}.id`), 'an id'),
  ): StoredRecord {
    const record: StoredRecord = { ...this.#pick(node, type, fields), id };
    if (record.attributes) record.attributes = this.#attributes(record.attributes, definitions);
    const [issue] = recordIssues(type === 'Title' ? 'titles' : 'files', record);
    if (issue)
      throw unexpected(
        `In ${type.toLowerCase()} "${id}", at ${issue.path.join('.')}: ${issue.message}`,
      );
    return record;
  }

  #attributes(
    stored: unknown,
    definitions: ReadonlyMap<string, NamedDefinition>,
  ): Record<string, Data> {
    const groups = [stored].flat().map((group) => ({
      locale: this.at(group, 'Localized.locale'),
      values: [this.at(group, 'Localized.values') ?? []]
        .flat()
        .map((one) => this.#pick(one, 'Value', ['id', 'value'])),
    }));
    const locales = emptyMap<Data>();
    for (const { locale, values } of validated(valuesSchema, groups, 'attribute values')) {
      const named = (locales[locale] ??= emptyMap());
      for (const { id, value } of values) {
        // With no definition a value has no name, so no template can ask for it.
        const known = definitions.get(id);
        if (known) named[known.name] = typed(value, known.definition);
      }
    }
    return Object.fromEntries(
      Object.entries(locales).map(([locale, named]) => [locale, { ...named }]),
    );
  }

  #pick(node: unknown, type: string, fields: readonly string[]): Data {
    return Object.fromEntries(fields.map((name) => [name, this.at(node, `${type}.${name}`)]));
  }
}

/** A path through a list gives a list. A field that was asked for and is absent is no `null`. */
function follow(value: unknown, path: readonly string[], key: string, from = 0): unknown {
  const name = path[from];
  if (name === undefined || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => follow(item, path, key, from));
  if (!isObject(value) || !Object.hasOwn(value, name))
    throw unexpected(`It lacks "${name}" (${key})`);
  return follow(value[name], path, key, from + 1);
}

/** The API may give every value as text. */
function typed(value: unknown, definition: AttributeDefinition | undefined): unknown {
  const isJson = ['Number', 'Boolean', 'Array'].includes(definition?.type ?? '');
  if (!isJson || typeof value !== 'string' || !value) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

function validated<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw unexpected(`In ${what}, at ${issue?.path.join('.') || 'its root'}: ${issue?.message}`);
}

export function unexpected(problem: string): PipetteError {
  return PipetteError.environment(
    'connect-reply',
    `Connect's reply is not as the schema map expects. ${problem}. Run "pipette doctor".`,
  );
}

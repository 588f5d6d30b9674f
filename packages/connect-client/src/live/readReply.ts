import { PipetteError } from '@liquid-pipette/core';
import { loosely, isObject, type Data } from '@liquid-pipette/core/internal';
import * as z from 'zod';
import { recordIssues } from '../catalog/catalogSchema.js';
import { ATTRIBUTE_TYPES, type StoredRecord } from '../model/records.js';
import type {
  ApiDefinitions,
  EntityType,
  LocalizedValues,
  NamedDefinition,
} from './ApiDefinitions.js';
import type { SchemaMap } from './SchemaMap.js';

const idSchema = z
  .union([z.string(), z.number()], 'expected an id, as text or a number')
  .transform(String);
const pageSchema = z.object({ count: z.int().min(0), nodes: z.array(z.unknown()) });
const attributeSchema = z.object({
  id: idSchema,
  name: z.string(),
  type: z.string(),
  required: z.boolean().nullish(),
  entityTypeId: idSchema.nullish(),
});
const entityTypeSchema = z.object({ id: idSchema, parentId: idSchema.nullish() });
const valuesSchema = z.array(
  z.object({ locale: z.string(), values: z.array(z.object({ id: idSchema, value: z.unknown() })) }),
);

/** Reads the parts of a reply by the schema map, and validates them. */
export class ReplyReader {
  constructor(
    private readonly map: SchemaMap,
    private readonly definitions: ApiDefinitions,
  ) {}

  /** A root field has an alias in place of the first name of its path. */
  root(aliased: unknown, key: string): unknown {
    return follow(aliased, this.map.target(key).path.slice(1), key);
  }

  at(value: unknown, key: string): unknown {
    return follow(value, this.map.target(key).path, key);
  }

  async allPages(first: unknown, next: (skip: number) => Promise<unknown>): Promise<unknown[]> {
    const { count, nodes } = this.#page(first);
    while (nodes.length < count) {
      const more = nodes.length ? this.#page(await next(nodes.length)).nodes : [];
      if (!more.length)
        throw unexpected(`A list ends after ${nodes.length} of its ${count} entries`);
      nodes.push(...more);
    }
    return nodes;
  }

  #page(connection: unknown): z.infer<typeof pageSchema> {
    const read = {
      count: this.at(connection, 'Connection.count'),
      nodes: this.at(connection, 'Connection.nodes'),
    };
    return validated(pageSchema, read, 'a list');
  }

  entityType(node: unknown, fields: readonly string[]): EntityType {
    return validated(entityTypeSchema, this.#pick(node, 'EntityType', fields), 'an entity type');
  }

  definition(node: unknown, fields: readonly string[]): NamedDefinition {
    const { id, name, type, required, entityTypeId } = validated(
      attributeSchema,
      this.#pick(node, 'Attribute', fields),
      'an attribute',
    );
    const written = /designation/i.test(type) ? 'tag' : loosely(type);
    const known = ATTRIBUTE_TYPES.find((one) => one.toLowerCase() === written);
    const definition = known && { type: known, ...(required && { required }) };
    return { id, name, definition, entityTypeId: entityTypeId ?? undefined };
  }

  record(
    node: unknown,
    type: 'Title' | 'File',
    fields: readonly string[],
    id = validated(idSchema, this.at(node, `${type}.id`), 'an id'),
  ): StoredRecord {
    const record: StoredRecord = { ...this.#pick(node, type, fields), id };
    if (typeof record.entityTypeId === 'number') record.entityTypeId = String(record.entityTypeId);
    if (record.attributes) this.definitions.fill(record, this.#values(record.attributes));
    const [issue] = recordIssues(type === 'Title' ? 'titles' : 'files', record);
    if (issue)
      throw unexpected(
        `In ${type.toLowerCase()} "${id}", at ${issue.path.join('.')}: ${issue.message}`,
      );
    return record;
  }

  #values(stored: unknown): LocalizedValues[] {
    const groups = [stored].flat().map((group) => ({
      locale: this.at(group, 'Localized.locale'),
      values: [this.at(group, 'Localized.values') ?? []]
        .flat()
        .map((one) => this.#pick(one, 'Value', ['id', 'value'])),
    }));
    return validated(valuesSchema, groups, 'attribute values');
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

function validated<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw unexpected(`In ${what}, at ${issue?.path.join('.') || 'its root'}: ${issue?.message}`);
}

export function unexpected(problem: string): PipetteError {
  return PipetteError.environment(
    'connect-reply',
    `Connect's reply is not as Pipette expects. ${problem}. Run "pipette doctor".`,
  );
}

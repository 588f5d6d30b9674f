import { didYouMean } from '@liquid-pipette/core';
import { loosely } from '../loosely.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { AttributeDefinition, StoredRecord } from '../model/records.js';
import { own } from '../objects.js';
import { describeCycle } from '../resolve/Resolver.js';
import type { Catalog } from './Catalog.js';
import { ATTRIBUTE_SCHEMAS, issuesOf } from './catalogSchema.js';

export interface Fault {
  path: readonly PropertyKey[];
  message: string;
  rule?: string;
}

const PRIMITIVES: Partial<Record<AttributeDefinition['type'], string>> = {
  String: 'string',
  Boolean: 'boolean',
};

/** What a schema cannot see: how records and attribute definitions agree with each other. */
export function* findFaults(catalog: Catalog): Generator<Fault> {
  const titles = new Map(catalog.titles.map((title) => [title.id, title]));
  for (const [list, type, link] of [
    ['titles', TITLE, 'parentId'],
    ['files', MEDIA_ITEM, 'titleId'],
  ] as const) {
    const seen = new Set<string>();
    // Records share their field names, so each is judged once.
    const fine = new Set<string>();
    for (const [at, record] of catalog[list].entries()) {
      for (const name in record) {
        const message = fine.has(name) ? undefined : fieldFault(name, type);
        if (message) yield { path: [list, at, name], message };
        else fine.add(name);
      }
      for (const locale in record.attributes) {
        const values = record.attributes[locale];
        for (const name in values) {
          const message = valueFault(values[name], own(catalog.attributes, name));
          if (message) yield { path: [list, at, 'attributes', locale, name], message };
        }
      }
      if (seen.has(record.id)) {
        yield {
          path: [list, at, 'id'],
          message: `"${record.id}" is used twice. Give each its own id.`,
        };
      }
      seen.add(record.id);
      const target = record[link];
      if (target && !titles.has(target)) {
        const advice = didYouMean(target, titles.keys()) || ' Add that title, or remove this.';
        yield { path: [list, at, link], message: `there is no title "${target}".${advice}` };
      }
    }
  }
  yield* cycles(catalog, titles);
}

/** An unknown field is kept, unless it is plainly a known one gone wrong. */
function fieldFault(name: string, type: ObjectType): string | undefined {
  if (type === TITLE && name === 'tags') return 'tags belong to files. List them under "files".';
  const field = own(type.fields, name);
  if (field) return field.from && `this is computed. Give "${field.from}" instead.`;
  const meant = Object.keys(type.fields).find((known) => loosely(known) === loosely(name));
  return meant && `this field is spelt "${meant}".`;
}

function valueFault(
  value: unknown,
  definition: AttributeDefinition | undefined,
): string | undefined {
  if (!definition || value === null || value === '') return undefined;
  const { type } = definition;
  if (typeof value === PRIMITIVES[type]) return undefined;
  const [issue] = issuesOf(ATTRIBUTE_SCHEMAS[type], value);
  return (
    issue && `${issue.message.replace(/^Invalid input: /, '')}, as this is a ${type} attribute.`
  );
}

function* cycles(catalog: Catalog, titles: ReadonlyMap<string, StoredRecord>): Generator<Fault> {
  const done = new Set<StoredRecord>();
  for (const start of catalog.titles) {
    const chain: StoredRecord[] = [];
    let title: StoredRecord | undefined = start;
    for (; title && !done.has(title); title = titles.get(title.parentId ?? '')) {
      done.add(title);
      chain.push(title);
    }
    if (!title || !chain.includes(title)) continue;
    const ids = [...chain.slice(chain.indexOf(title)), title].map(({ id }) => id);
    const path = ['titles', catalog.titles.indexOf(title), 'parentId'];
    yield { path, rule: 'parent-cycle', message: describeCycle(ids).replace(/^T/, 't') };
  }
}

import { didYouMean } from '@liquid-pipette/core';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { StoredRecord } from '../model/records.js';
import { own } from '../objects.js';
import { describeCycle } from '../resolve/Resolver.js';
import type { Catalog } from './Catalog.js';
import { ATTRIBUTE_SCHEMAS, issuesOf } from './catalogSchema.js';

export interface Fault {
  path: readonly PropertyKey[];
  message: string;
  rule?: string;
}

/** What a schema cannot see: how records and attribute definitions agree with each other. */
export function* findFaults(catalog: Catalog): Generator<Fault> {
  const titles = new Map(catalog.titles.map((title) => [title.id, title]));
  for (const [list, type, link] of [
    ['titles', TITLE, 'parentId'],
    ['files', MEDIA_ITEM, 'titleId'],
  ] as const) {
    const seen = new Set<string>();
    const spellings = new Map(Object.keys(type.fields).map((name) => [loosely(name), name]));
    for (const [at, record] of catalog[list].entries()) {
      const faults = [...fieldFaults(record, type, spellings), ...attributeFaults(record, catalog)];
      if (seen.has(record.id)) {
        faults.push({
          path: ['id'],
          message: `"${record.id}" is used twice. Give each its own id.`,
        });
      }
      seen.add(record.id);
      const target = record[link];
      if (target && !titles.has(target)) {
        const advice = didYouMean(target, titles.keys()) || ' Add that title, or remove this.';
        faults.push({ path: [link], message: `there is no title "${target}".${advice}` });
      }
      for (const fault of faults) yield { ...fault, path: [list, at, ...fault.path] };
    }
  }
  yield* cycles(catalog, titles);
}

function loosely(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Unknown fields are kept, unless they are plainly a known one gone wrong. */
function* fieldFaults(
  record: StoredRecord,
  type: ObjectType,
  spellings: Map<string, string>,
): Generator<Fault> {
  for (const name of Object.keys(record)) {
    const field = own(type.fields, name);
    const meant = field || name === 'tags' ? undefined : spellings.get(loosely(name));
    if (meant) yield { path: [name], message: `this field is spelt "${meant}".` };
    if (field?.from)
      yield { path: [name], message: `this is computed. Give "${field.from}" instead.` };
    if (type === TITLE && name === 'tags') {
      yield { path: [name], message: 'tags belong to files. List them under "files".' };
    }
  }
}

function* attributeFaults(record: StoredRecord, { attributes }: Catalog): Generator<Fault> {
  for (const [locale, values] of Object.entries(record.attributes ?? {})) {
    for (const [name, value] of Object.entries(values)) {
      const type = own(attributes, name)?.type;
      if (!type || value === null || value === '') continue;
      const [issue] = issuesOf(ATTRIBUTE_SCHEMAS[type], value);
      if (!issue) continue;
      const message = `${issue.message.replace(/^Invalid input: /, '')}, as this is a ${type} attribute.`;
      yield { path: ['attributes', locale, name], message };
    }
  }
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

import { PipetteError } from '@liquid-pipette/core';
import type { StoredRecord } from '../model/records.js';
import { ALL_FIELDS, type RecordStore, type Want } from '../resolve/RecordStore.js';
import { ApiDefinitions } from './ApiDefinitions.js';
import type { Batcher } from './Batcher.js';
import { ReplyReader, unexpected } from './readReply.js';
import type { DefinitionList, SchemaMap } from './SchemaMap.js';

/** A record, or a title's files, with the fields that are loaded or on their way. */
interface Entry {
  fields: Set<string>;
  records: Promise<StoredRecord[]>;
}

/** Ancestors and links are shared by many titles. A title's own records are soon done with. */
const MAX_SHARED = 5000;
const MAX_OWN = 1000;

export const EVERYTHING = 'selects-everything';

/** Records from the API. Each field of a record is asked for once, while it is remembered. */
export class LiveStore implements RecordStore {
  readonly #known = new ApiDefinitions();
  readonly definitions = this.#known.set;
  readonly #reader: ReplyReader;
  readonly #shared = new Map<string, Entry>();
  readonly #own = new Map<string, Entry>();
  #definitionsLoaded: Promise<unknown> | undefined;

  constructor(
    private readonly batcher: Batcher,
    private readonly map: SchemaMap,
  ) {
    this.#reader = new ReplyReader(map, this.#known);
  }

  load(wants: readonly Want[]): Promise<StoredRecord[][]> {
    if (wants.some(({ isUnbounded }) => isUnbounded)) throw everythingRefused();
    return Promise.all(wants.map((want) => this.#recordsFor(want)));
  }

  adviseOnTitle(): string {
    return 'Check the id, and that it belongs to this organization.';
  }

  #ask({ of, id }: Want, fields: string[]): Promise<unknown> {
    return this.batcher.ask(
      of === 'files' ? { of: 'title', id, fields: [], fileFields: fields } : { of, id, fields },
    );
  }

  #recordsFor(want: Want): Promise<StoredRecord[]> {
    const key = `${want.of} ${want.id}`;
    const known = this.#shared.get(key) ?? this.#own.get(key);
    const wanted = mappedFields(this.map, want);
    const missing = wanted.filter((field) => !known?.fields.has(field));
    const isShared = !want.isOwn || this.#shared.has(key);
    let entry = known;
    if (!entry || missing.length) {
      // Values are read by the entity type, so it comes with them even if it is known.
      if (missing.includes('attributes') && known?.fields.has('entityTypeId'))
        missing.push('entityTypeId');
      const loading = this.#read(want, missing, this.#ask(want, missing));
      const records = known ? Promise.all([known.records, loading]).then(mergeById) : loading;
      entry = { fields: new Set([...(known?.fields ?? []), ...missing]), records };
      // A failure is not remembered, so that a later title tries again.
      records.catch(() => this.#forget(key));
    }
    this.#forget(key);
    const [cache, limit] = isShared ? [this.#shared, MAX_SHARED] : [this.#own, MAX_OWN];
    cache.set(key, entry);
    if (cache.size > limit) cache.delete(cache.keys().next().value ?? '');
    // What an earlier render asked for must not show in this one.
    const others = [...entry.fields].filter((field) => !wanted.includes(field));
    return others.length
      ? entry.records.then((all) => all.map((one) => without(one, others)))
      : entry.records;
  }

  #forget(key: string): void {
    this.#own.delete(key);
    this.#shared.delete(key);
  }

  async #read(
    { of, id }: Want,
    fields: string[],
    reply: Promise<unknown>,
  ): Promise<StoredRecord[]> {
    const reader = this.#reader;
    const [aliased] = await Promise.all([
      reply,
      fields.includes('attributes') ? this.#loadDefinitions() : undefined,
    ]);
    const node = reader.root(aliased, of === 'file' ? 'Query.file' : 'Query.title');
    if (node === null) return [];
    if (of !== 'files') return [reader.record(node, of === 'file' ? 'File' : 'Title', fields, id)];

    const nodes = await reader.allPages(reader.at(node, 'Title.files'), async (skip) => {
      const next = await this.batcher.ask({
        of: 'title',
        id,
        fields: [],
        fileFields: fields,
        skip,
      });
      return reader.at(reader.root(next, 'Query.title'), 'Title.files');
    });
    const files = nodes.map((file) => reader.record(file, 'File', fields));
    if (new Set(files.map((file) => file.id)).size < files.length) {
      throw unexpected(`The pages of the files of title "${id}" overlap`);
    }
    return files;
  }

  #loadDefinitions(): Promise<unknown> {
    const loadList = async (list: DefinitionList): Promise<void> => {
      const page = async (skip?: number): Promise<unknown> =>
        this.#reader.root(await this.batcher.ask({ ...list, skip }), `Query.${list.of}`);
      for (const node of await this.#reader.allPages(await page(), page)) {
        if (list.of === 'attributes') this.#known.add(this.#reader.definition(node, list.fields));
        else this.#known.addEntityType(this.#reader.entityType(node, list.fields));
      }
    };
    if (!this.#definitionsLoaded) {
      this.#definitionsLoaded = Promise.all(this.map.definitionLists().map(loadList));
      this.#definitionsLoaded.catch(() => (this.#definitionsLoaded = undefined));
    }
    return this.#definitionsLoaded;
  }
}

/** What the map cannot reach is left out: it is misspelt, and the render warns of the blank. */
export function mappedFields(
  map: SchemaMap,
  { of, fields }: Pick<Want, 'of' | 'fields'>,
): string[] {
  const type = of === 'title' ? 'Title' : 'File';
  // These come only when they are named. `customFields` is `attributes` over again, under ids that a catalog does not have.
  // Only a Tag attribute needs `tagIds`.
  const wanted = fields.has(ALL_FIELDS)
    ? map
        .fieldsOf(type)
        .filter((field) => fields.has(field) || (field !== 'customFields' && field !== 'tagIds'))
    : [...fields];
  return wanted
    .filter((field) => field !== 'id' && field !== 'files' && map.targets.get(`${type}.${field}`))
    .sort();
}

function without(record: StoredRecord, fields: readonly string[]): StoredRecord {
  const kept = Object.entries(record).filter(([field]) => !fields.includes(field));
  return { ...Object.fromEntries(kept), id: record.id };
}

function mergeById([earlier, later]: [StoredRecord[], StoredRecord[]]): StoredRecord[] {
  const known = new Map(earlier.map((record) => [record.id, record]));
  if (earlier.length !== later.length || later.some(({ id }) => !known.has(id))) {
    throw PipetteError.environment(
      'connect-error',
      'A title or a media item changed while it was being read. Try again.',
    );
  }
  return later.map((record) => ({ ...known.get(record.id), ...record }));
}

export function everythingRefused(): PipetteError {
  return PipetteError.input(
    EVERYTHING,
    'This needs everything about a title, which is too much to fetch from Connect. Name the properties that are needed.',
  );
}

import { didYouMean, type DataSource } from '@liquid-pipette/core';
import type { AttributeDefinition, Definitions, StoredRecord } from '../model/records.js';
import type { RecordStore, Want } from '../resolve/RecordStore.js';
import type { ResolveOptions } from '../resolve/Resolver.js';
import { recordsIn, type Records } from '../resolve/Records.js';

/** A catalog file's content, in format version 1. */
export interface Catalog {
  version: 1;
  attributes: Record<string, AttributeDefinition>;
  titles: StoredRecord[];
  files: StoredRecord[];
}

/** The data of one title, from a catalog. It works in synchronous renders too. */
export function catalogSource(catalog: Catalog, options: ResolveOptions): DataSource {
  return catalogRecords(catalog).source(options);
}

const indexed = new WeakMap<Catalog, Records>();

/** A catalog is indexed on first use, so it must not be changed after that. */
export function catalogRecords(catalog: Catalog): Records {
  let records = indexed.get(catalog);
  if (!records) indexed.set(catalog, (records = recordsIn(new CatalogStore(catalog))));
  return records;
}

class CatalogStore implements RecordStore {
  readonly definitions: Definitions;
  readonly #records: Record<Want['of'], Map<string, StoredRecord[]>>;

  constructor({ attributes, titles, files }: Catalog) {
    this.definitions = new Map(Object.entries(attributes));
    const byId = (records: StoredRecord[]): Map<string, StoredRecord[]> =>
      new Map(records.map((record) => [record.id, [record]]));
    this.#records = { title: byId(titles), file: byId(files), files: new Map() };
    for (const file of files) {
      if (!file.titleId) continue;
      const siblings = this.#records.files.get(file.titleId);
      if (siblings) siblings.push(file);
      else this.#records.files.set(file.titleId, [file]);
    }
  }

  load(wants: readonly Want[]): StoredRecord[][] {
    return wants.map(({ of, id }) => this.#records[of].get(id) ?? []);
  }

  adviseOnTitle(id: string): string {
    const ids = [...this.#records.title.keys()];
    const named = [...this.#records.title.values()]
      .flat()
      .find((title) => [title['houseId'], title['name']].includes(id));
    if (named) return `The title with that name or house ID has the id "${named.id}".`;
    const listed =
      ids.slice(0, 8).join(', ') + (ids.length > 8 ? `, and ${ids.length - 8} more` : '');
    return `The catalog has ${listed || 'no titles'}.${didYouMean(id, ids)}`;
  }
}

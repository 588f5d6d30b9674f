import { didYouMean } from '@liquid-pipette/core';
import type { Catalog } from '../model/Catalog.js';
import { DefinitionSet } from '../model/DefinitionSet.js';
import type { StoredRecord } from '../model/records.js';
import type { RecordStore, Want } from '../resolve/RecordStore.js';
import { coverageOf } from './Coverage.js';
import { titlesById } from './titlesById.js';

/** A catalog's records, by id and by title. */
export class CatalogStore implements RecordStore {
  readonly definitions: DefinitionSet;
  readonly vet: RecordStore['vet'];
  readonly #titles: ReadonlyMap<string, StoredRecord>;
  readonly #filesByTitle = new Map<string, StoredRecord[]>();
  /** Only a link needs a file by its id. */
  #files: Map<string, StoredRecord> | undefined;

  constructor(private readonly catalog: Catalog) {
    this.definitions = new DefinitionSet(catalog);
    this.#titles = titlesById(catalog);
    const coverage = coverageOf(catalog);
    // An id that names no title has an error of its own.
    if (coverage) this.vet = (one) => coverage.require(this.#titles.has(one.title) ? [one] : []);
    catalog.files.forEach((file) => {
      if (!file.titleId) return;
      const siblings = this.#filesByTitle.get(file.titleId);
      if (siblings) siblings.push(file);
      else this.#filesByTitle.set(file.titleId, [file]);
    });
  }

  load(wants: readonly Want[]): StoredRecord[][] {
    const answers: StoredRecord[][] = [];
    for (const want of wants) answers.push(this.#find(want));
    return answers;
  }

  #find({ of, id }: Want): StoredRecord[] {
    if (of === 'files') return this.#filesByTitle.get(id) ?? [];
    if (of === 'file') this.#files ??= new Map(this.catalog.files.map((file) => [file.id, file]));
    const record = (of === 'title' ? this.#titles : this.#files)?.get(id);
    return record ? [record] : [];
  }

  adviseOnTitle(id: string): string {
    const ids = [...this.#titles.keys()];
    const named = this.catalog.titles.find((title) =>
      [title['houseId'], title['name']].includes(id),
    );
    if (named) return `The title with that name or House ID has the id "${named.id}".`;
    const listed =
      ids.slice(0, 8).join(', ') + (ids.length > 8 ? `, and ${ids.length - 8} more` : '');
    return `The catalog has ${listed || 'no titles'}.${didYouMean(id, ids)}`;
  }
}

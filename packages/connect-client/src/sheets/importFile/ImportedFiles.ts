import { getOrCreate, isRecord, ownValue, setOwn, type Data } from '@liquid-pipette/core/internal';
import type { Entry } from '../readRecords.js';

/** The media items of an import file. A title has one for each URL, however often that is given. */
export class ImportedFiles {
  readonly entries: Entry[] = [];
  /** By URL, and then by title. */
  readonly #byUrl = new Map<unknown, Map<string | undefined, Data>>();

  at(row: Entry, url: string | undefined, titleId: string | undefined): Data {
    const found = this.#byUrl.get(url)?.get(titleId);
    if (found) return found;
    const record: Data = { id: `imported-${this.entries.length + 1}` };
    if (titleId !== undefined) record['titleId'] = titleId;
    this.entries.push({ ...row, record });
    if (url === undefined) return record;
    getOrCreate(this.#byUrl, url, () => new Map()).set(titleId, record);
    return Object.assign(record, {
      locatorUrl: url,
      filename: url.slice(url.lastIndexOf('/') + 1),
    });
  }

  tag(row: Entry, url: string, titleId: string, tag: string): void {
    const file = this.at(row, url, titleId);
    file['tags'] = [...((file['tags'] ?? []) as string[]), tag];
  }

  /** With no title, the fields are of each item that has their URL. */
  describe(row: Entry, fields: Data[], titleId: string | undefined): void {
    const url = (fields.at(-1)?.['locatorUrl'] as string | undefined)?.trim();
    const known = titleId === undefined ? this.#byUrl.get(url)?.values() : undefined;
    for (const file of known ?? [this.at(row, url, titleId)]) {
      for (const some of fields) merge(file, structuredClone(some));
      if (url !== undefined) file['locatorUrl'] = url;
    }
  }
}

function merge(target: Data, source: Data): void {
  for (const [key, value] of Object.entries(source)) {
    const known = ownValue(target, key);
    if (isRecord(known) && isRecord(value)) merge(known, value);
    else if (key === 'tags' && Array.isArray(known)) target[key] = known.concat(value);
    else if (value !== undefined) setOwn<unknown>(target, key, value);
  }
}

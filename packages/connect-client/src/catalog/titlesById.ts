import type { Catalog } from '../model/Catalog.js';
import type { StoredRecord } from '../model/records.js';

export function titlesById({ titles }: Catalog): ReadonlyMap<string, StoredRecord> {
  const byId = new Map<string, StoredRecord>();
  titles.forEach((title) => byId.set(title.id, title));
  return byId;
}

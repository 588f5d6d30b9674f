import { MAX_REPORTED, type Problems } from '@liquid-pipette/formats/internal-sheets';
import { recordIssues } from '../catalog/catalogSchema.js';
import { findFaults } from '../catalog/findFaults.js';
import type { Catalog } from '../model/Catalog.js';
import type { Entries } from './linkRecords.js';
import { placeOf } from './readRecords.js';

/** The checks that every catalog gets, with each problem traced back to its cell. */
export function validateSheets(catalog: Catalog, entries: Entries, problems: Problems): void {
  for (const list of ['titles', 'files'] as const) {
    for (const entry of entries[list]) {
      for (const { path, message } of recordIssues(list, entry.record)) {
        const place = placeOf(entry, path);
        const isInside = path.length > 1 || !place.header;
        problems.error(place, `${isInside ? `At ${path.join('.')}: ` : ''}${sentence(message)}.`);
      }
    }
  }
  problems.throwIfAny();
  for (const { path, message, rule } of findFaults(catalog, MAX_REPORTED)) {
    const [list, at, ...steps] = path;
    const entry = entries[list as keyof Entries][at as number];
    if (entry) problems.error(placeOf(entry, steps), sentence(message), rule);
  }
  problems.throwIfAny();
}

function sentence(message: string): string {
  return message.replace(/^Invalid \w+: /, '').replace(/^./, (first) => first.toUpperCase());
}

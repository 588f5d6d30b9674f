import { didYouMean } from '@liquid-pipette/core';
import type { Data } from '@liquid-pipette/core/internal';
import { MAX_REPORTED, type Problems } from '@liquid-pipette/formats/internal-sheets';
import type { StoredAttributes } from '../../model/records.js';
import type { Definitions } from '../Definitions.js';
import { recordsBy } from '../linkRecords.js';
import { placeOf, type Entry } from '../readRecords.js';
import { ImportedFiles } from './ImportedFiles.js';
import { MEDIA_FIELDS, PARENT_NAME, TAGGED } from './importPart.js';

/**
 * Turns the rows of an import file into titles and the media items that they name.
 * @param otherTitles Those on a sheet of our own form.
 */
export function importEntries(
  rows: readonly Entry[],
  definitions: Definitions,
  otherTitles: readonly Entry[],
  problems: Problems,
): Record<'titles' | 'files', Entry[]> {
  if (!rows.length) return { titles: [], files: [] };
  const titles = titleRows(rows, problems);
  const files = new ImportedFiles();
  for (const entry of titles) {
    const { record } = entry;
    const titleId = String(record['id']);
    for (const [tag, url] of Object.entries(take(record, TAGGED)))
      files.tag(entry, String(url), titleId, tag);
    const fields = take(record, MEDIA_FIELDS);
    if (Object.keys(fields).length) files.describe(entry, [fields], titleId);
  }
  for (const entry of rows.filter(isMediaRow)) {
    // In such a row, the entity is the media item.
    const { id, houseId = id, entityTypeId, attributes } = entry.record;
    const fields = take(entry.record, MEDIA_FIELDS);
    files.describe(entry, [{ entityTypeId, attributes }, fields], houseId as string | undefined);
  }
  for (const entry of titles) linkFileAttributes(entry, files, definitions);
  linkParentNames(titles, problems);
  return {
    titles: [...titles, ...absentTitles([...otherTitles, ...titles], files.entries, problems)],
    files: files.entries,
  };
}

/** The rows that are titles, each with an id: its house id, or else its name. */
export function titleRows(rows: readonly Entry[], problems: Problems): Entry[] {
  const titles = rows.filter((entry) => !isMediaRow(entry));
  const uses = new Map<unknown, number>();
  for (const { record } of titles) {
    const key = record['id'] ?? record['houseId'] ?? record['name'];
    uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  for (const entry of titles) {
    const { record, rowNumber } = entry;
    const { id, houseId, name } = record;
    if ((id ?? houseId ?? name) === undefined)
      problems.error(
        placeOf(entry, ['name']),
        'This row has no {{title.name}}. Fill it in, or remove the row.',
      );
    const byName =
      uses.get(name) === 1 ? String(name).trim() : `${String(name).trim()} (row ${rowNumber})`;
    record['id'] = id ?? houseId ?? byName;
  }
  problems.throwIfAny();
  return titles;
}

function isMediaRow({ record }: Entry): boolean {
  return record['name'] === undefined && MEDIA_FIELDS in record;
}

function take(record: Data, key: string): Data {
  const value = record[key] as Data | undefined;
  Reflect.deleteProperty(record, key);
  return value ?? {};
}

function linkFileAttributes(entry: Entry, files: ImportedFiles, definitions: Definitions): void {
  const attributes = entry.record['attributes'] as StoredAttributes | undefined;
  for (const column of entry.part.columns) {
    if (column.path[0] !== 'attributes' || definitions.typeOf(column) !== 'File') continue;
    const [, locale = '', name = ''] = column.path;
    const values = attributes?.[locale];
    const url = values?.[name];
    if (values && typeof url === 'string' && url.includes('/'))
      values[name] = files.at(entry, url, String(entry.record['id']))['id'];
  }
}

function linkParentNames(titles: readonly Entry[], problems: Problems): void {
  const children = titles.filter(({ record }) => PARENT_NAME in record);
  if (!children.length) return;
  const named = recordsBy('name', titles);
  for (const entry of children) {
    const name: unknown = take(entry.record, PARENT_NAME);
    if (entry.record['parentId'] !== undefined) continue;
    const [parent, second] = named.get(name) ?? [];
    entry.record['parentId'] = parent?.['id'] ?? name;
    const message = `Several titles are named "${String(name)}". Give the parent's House ID, under {{title.parent.houseId}}.`;
    if (second !== undefined) problems.error(placeOf(entry, [PARENT_NAME]), message);
  }
}

/** An import may add to titles that Connect has already. Each stands here with nothing but its id. */
function absentTitles(
  titles: readonly Entry[],
  files: readonly Entry[],
  problems: Problems,
): Entry[] {
  const known = new Set(
    titles
      .flatMap(({ record }) => [record['id'], record['houseId']])
      .filter((id) => typeof id === 'string'),
  );
  const absent = new Map<string, Entry>();
  for (const [list, link, column] of [
    [titles, 'parentId', 'parentId'],
    [files, 'titleId', 'houseId'],
  ] as const) {
    for (const entry of list) {
      const id = entry.record[link];
      if (typeof id !== 'string' || known.has(id) || absent.has(id)) continue;
      absent.set(id, { ...entry, record: { id, houseId: id } });
      if (absent.size > MAX_REPORTED) continue;
      const advice = didYouMean(id, known) || ' Add its row if templates read it.';
      problems.warn(
        placeOf(entry, [column]),
        `The title "${id}" is not in this file, so it has no name, attributes or parent here.${advice}`,
      );
    }
  }
  return [...absent.values()];
}

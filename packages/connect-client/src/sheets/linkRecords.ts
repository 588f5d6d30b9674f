import type { Data } from '@liquid-pipette/core/internal';
import type { Problems } from '@liquid-pipette/formats/internal-sheets';
import type { StoredAttributes } from '../model/records.js';
import type { Definitions } from './Definitions.js';
import { placeOf, type Entry } from './readRecords.js';

export type Entries = Record<'titles' | 'files' | 'tracks', Entry[]>;

/** Gives each record its id, and turns the house ids and file names in links into ids. */
export function linkRecords(entries: Entries, definitions: Definitions, problems: Problems): void {
  const { titles, files, tracks } = entries;
  giveIds(entries, problems);

  const findTitle = finder(titles, 'houseId', problems);
  const findFile = finder(files, 'filename', problems);
  for (const entry of titles) findTitle(entry, ['parentId']);
  for (const entry of files) findTitle(entry, ['titleId']);
  for (const list of [titles, files]) {
    for (const column of list[0]?.part.columns ?? []) {
      const type = definitions.typeOf(column);
      if (type === 'Reference') list.forEach((entry) => findTitle(entry, column.path));
      if (type === 'File') list.forEach((entry) => findFile(entry, column.path));
    }
  }

  const filesById = new Map(files.map(({ record }) => [record['id'], record]));
  for (const entry of tracks) {
    findFile(entry, ['media']);
    const { media, ...track } = entry.record;
    const file = filesById.get(media);
    if (file) addTrack(file, track);
    else {
      const message = `There is no media item "${String(media ?? '')}". Give its ID or file name.`;
      problems.error(placeOf(entry, ['media']), message);
    }
  }
}

function giveIds({ titles, files }: Entries, problems: Problems): void {
  for (const entry of titles) {
    entry.record['id'] ??= entry.record['houseId'];
    if (entry.record['id'] === undefined)
      problems.error(
        placeOf(entry, ['id']),
        'This row has no ID or House ID. Fill one in, or remove the row.',
      );
  }
  for (const entry of files) {
    const { record, rowNumber } = entry;
    if (record['id'] === undefined && record['titleId'] === undefined)
      problems.error(
        placeOf(entry, ['titleId']),
        'This media item has no title. Give its ID or House ID.',
      );
    record['id'] ??= `media-${rowNumber}`;
    if (typeof record['role'] === 'string') record['role'] = record['role'].toLowerCase();
  }
}

/** Replaces a link by the id of the one record that has it as `field`. An id is left as it is. */
function finder(
  targets: readonly Entry[],
  field: 'houseId' | 'filename',
  problems: Problems,
): (entry: Entry, path: readonly string[]) => void {
  const ids = new Set(targets.map(({ record }) => record['id']));
  let named: Map<unknown, Data[]> | undefined;
  return (entry, path) => {
    const { record } = entry;
    const attributes = record['attributes'] as StoredAttributes | undefined;
    const holder = path.length > 1 ? attributes?.[path[1] ?? ''] : record;
    const key = path.at(-1) ?? '';
    const link = holder?.[key];
    if (!holder || link === undefined || ids.has(link)) return;
    named ??= recordsBy(field, targets);
    const all = named.get(link) ?? [];
    // Many titles may have a poster.jpg.
    const ofTitle = all.filter(({ titleId }) => titleId === (record['titleId'] ?? record['id']));
    const matches = (ofTitle.length ? ofTitle : all).map(({ id }) => id);
    if (matches.length === 1) holder[key] = matches[0];
    if (matches.length < 2) return;
    const listed = matches.slice(0, 5).map((id) => `"${String(id)}"`);
    const message = `"${String(link)}" may be ${listed.join(' or ')}. Give the ID of the one that you mean.`;
    problems.error(placeOf(entry, path), message);
  };
}

export function recordsBy(field: string, entries: readonly Entry[]): Map<unknown, Data[]> {
  const named = new Map<unknown, Data[]>();
  for (const { record } of entries) {
    const others = named.get(record[field]);
    // An empty list would grow to sixteen places for its one record.
    if (others) others.push(record);
    else named.set(record[field], [record]);
  }
  return named;
}

function addTrack(file: Data, track: Data): void {
  const tracks = Array.isArray(file['tracks']) ? file['tracks'] : [];
  file['tracks'] = tracks;
  const type = String(track['type'] ?? '')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  if (type === 'timedtext') track['type'] = 'timedText';
  else if (type === 'video' || type === 'audio') track['type'] = type;
  tracks.push({ index: tracks.length, ...track });
}

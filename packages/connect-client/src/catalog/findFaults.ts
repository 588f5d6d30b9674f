import { didYouMean } from '@liquid-pipette/core';
import { loosely, ownValue } from '@liquid-pipette/core/internal';
import { DefinitionSet } from '../model/DefinitionSet.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { StoredRecord } from '../model/records.js';
import { describeCycle } from '../resolve/cycles.js';
import type { Catalog } from '../model/Catalog.js';
import { convertAttributes, type RecordReader } from './convertAttributes.js';
import { titlesById } from './titlesById.js';

export interface CatalogFault {
  path: readonly PropertyKey[];
  message: string;
  rule?: string;
}

type Titles = ReadonlyMap<string, StoredRecord>;
type ReportFault = (path: readonly string[], message: string) => void;
type RecordCheck = (record: StoredRecord) => void;

/**
 * What a schema cannot see: how records and attribute definitions agree with each other. On the
 * way, each attribute's value is converted to its type.
 * @param enough Finding a problem's suggestion takes a search of the catalog, so it stops at so many.
 * @param writtenAt The characters of a value in the file.
 */
export function findFaults(
  catalog: Catalog,
  enough: number,
  writtenAt?: (path: CatalogFault['path']) => string,
): CatalogFault[] {
  const definitions = new DefinitionSet(catalog);
  const titles = titlesById(catalog);
  const faults: CatalogFault[] = [];
  for (const [list, type, link] of [
    ['titles', TITLE, 'parentId'],
    ['files', MEDIA_ITEM, 'titleId'],
  ] as const) {
    const records = catalog[list];
    let at = 0;
    const report: ReportFault = (path, message) =>
      void faults.push({ path: [list, at, ...path], message });
    const reader: RecordReader = { report, written: (path) => writtenAt?.([list, at, ...path]) };
    const checkFields = fieldCheck(type, report);
    const hasDistinctIds = list === 'titles' && titles.size === records.length;
    const checkId = hasDistinctIds ? undefined : idCheck(report);
    const checkLink = linkCheck(link, titles, report);
    for (; at < records.length && faults.length < enough; at++) {
      const record = records[at] as StoredRecord;
      checkFields(record);
      checkId?.(record);
      checkLink(record);
      if (record.attributes) convertAttributes(record, definitions, reader);
    }
  }
  for (const fault of cycles(catalog, titles)) if (faults.push(fault) >= enough) break;
  return faults;
}

function fieldCheck(type: ObjectType, report: ReportFault): RecordCheck {
  // Records share their field names, so each is judged once.
  const fine = new Set<string>();
  return (record) => {
    for (const name in record) {
      if (fine.has(name)) continue;
      const message = fieldFault(name, type);
      if (message) report([name], message);
      else fine.add(name);
    }
  };
}

function idCheck(report: ReportFault): RecordCheck {
  const seen = new Set<string>();
  return ({ id }) => {
    const { size } = seen;
    if (seen.add(id).size === size) report(['id'], `"${id}" is used twice. Give each its own id.`);
  };
}

function linkCheck(link: 'parentId' | 'titleId', titles: Titles, report: ReportFault): RecordCheck {
  return (record) => {
    const target = record[link];
    if (!target || titles.has(target)) return;
    const advice = didYouMean(target, titles.keys()) || ' Add that title, or remove this.';
    report([link], `there is no title "${target}".${advice}`);
  };
}

/** An unknown field is kept, unless it is plainly a known one gone wrong. */
function fieldFault(name: string, type: ObjectType): string | undefined {
  if (type === TITLE && name === 'tags') return 'tags belong to files. List them under "files".';
  const field = ownValue(type.fields, name);
  if (field) return field.from && `Pipette works this out from "${field.from}". Give that instead.`;
  const meant = Object.keys(type.fields).find((known) => loosely(known) === loosely(name));
  return meant && `this field is spelt "${meant}".`;
}

function* cycles(catalog: Catalog, titles: Titles): Generator<CatalogFault> {
  const done = new Set<StoredRecord>();
  for (const start of catalog.titles) {
    // Most titles hang from one that has been followed already.
    const parent = titles.get(start.parentId ?? '');
    if (!parent || done.has(parent)) continue;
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

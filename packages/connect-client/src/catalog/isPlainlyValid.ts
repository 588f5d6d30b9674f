import { isObject, type Data } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ModelType, ObjectType, ScalarName } from '../model/ModelType.js';
import { isIsoDate } from './isIsoDate.js';
import { storedFields } from './storedFields.js';

/*
 * A schema copies all that it checks, so these tests save a third of a render from a large catalog.
 * They may doubt a valid record, but must never pass one that its schema refuses.
 */

type Test = (value: unknown) => boolean;

const anything: Test = () => true;
const isText: Test = (value) => typeof value === 'string';
const isTextOrNumber: Test = (value) => typeof value === 'string' || Number.isFinite(value);
const areTags = listOf(isText);

const SCALARS: Record<ScalarName, Test> = {
  id: isText,
  label: isText,
  text: isText,
  code: isTextOrNumber,
  number: isTextOrNumber,
  boolean: anything,
  date: (value) => typeof value === 'string' && isIsoDate(value),
};

const RECORDS = {
  titles: objectOf(TITLE),
  files: objectOf(MEDIA_ITEM, {
    tags: areTags,
    role: (value) => value === 'source' || value === 'deliverable',
    tracks: listOf(isTrack),
  }),
};

/** False means only that the record's schema has to be asked. */
export function isPlainlyValid(list: 'titles' | 'files', record: unknown): boolean {
  if (!RECORDS[list](record)) return false;
  const { id } = record as Data;
  return typeof id === 'string' && id !== '';
}

function testOf(type: ModelType): Test {
  if (type.kind === 'scalar') return SCALARS[type.name];
  if (type.kind === 'list') return listOf(testOf(type.of));
  if (type.kind === 'map') return mapOf(testOf(type.of));
  return type.kind === 'object' ? objectOf(type) : anything;
}

function listOf(isItem: Test): Test {
  return (value) => Array.isArray(value) && value.every(isItem);
}

function mapOf(isEntry: Test): Test {
  if (isEntry === anything) return isPlainObject;
  return (value) => {
    if (!isPlainObject(value)) return false;
    for (const key in value) if (!isEntry(value[key])) return false;
    return true;
  };
}

/** It goes by the fields that a value has. A file may have some sixty, and most have few. */
function objectOf(object: ObjectType, special: Record<string, Test> = {}): Test {
  const tests = new Map(Object.entries(special));
  for (const [name, { type }] of storedFields(object)) {
    if (!tests.has(name)) tests.set(name, testOf(type));
  }
  return (value) => {
    if (!isPlainObject(value)) return false;
    for (const name in value) {
      const field = value[name];
      if (field != null && tests.get(name)?.(field) === false) return false;
    }
    return true;
  };
}

function isTrack(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const { index, type, tags } = value;
  const isIndex = Number.isSafeInteger(index) && (index as number) >= 0;
  return isIndex && isText(type) && (tags == null || areTags(tags));
}

/** A map of ours has no constructor. */
function isPlainObject(value: unknown): value is Data {
  return isObject(value) && (value.constructor === Object || value.constructor === undefined);
}

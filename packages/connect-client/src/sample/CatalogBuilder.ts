import { isObject, isRecord, ownValue, type Data } from '@liquid-pipette/core/internal';
import type { Catalog } from '../model/Catalog.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { StoredAttributes, StoredRecord } from '../model/records.js';
import { settleAttributes, typeOfValue, type AttributeValue } from './settleAttributes.js';
import { locatorUrlOf, tracksOf } from './storedMedia.js';

/** Ids and links are made here, and not copied. */
const STRUCTURAL = /^(?:id|parentId|titleId|attributes|tags|tracks|role)$/;

/** Turns data as a template sees it into the records that would give it. */
export class CatalogBuilder {
  readonly #titles: StoredRecord[] = [];
  readonly #files: StoredRecord[] = [];
  readonly #values: AttributeValue[] = [];

  build(entity: Data): Catalog {
    this.#title(entity, 'sample');
    const attributes = settleAttributes(this.#values);
    return { version: 1, attributes, titles: this.#titles, files: this.#files };
  }

  #title(view: Data, id: string): string {
    const number = this.#titles.length + 1;
    const record: StoredRecord = {
      id,
      houseId: `SAMPLE-${number}`,
      name: `Sample title ${number}`,
      ...storedFields(view, TITLE),
    };
    this.#titles.push(record);
    // A house id names one title.
    if (this.#titles.some((other) => other !== record && other['houseId'] === record['houseId']))
      record['houseId'] = `SAMPLE-${number}`;
    if ('parent' in view || 'parentId' in view)
      record.parentId = this.#title(objectOrEmpty(view['parent']), `${id}-parent`);
    this.#attributes(view, record, id);
    for (const [tag, file] of Object.entries(objectOrEmpty(view['tags'])))
      this.#file(objectOrEmpty(file), id, tag);
    return id;
  }

  #file(view: Data, titleId: string, tag?: string): string {
    const id = `file-${this.#files.length + 1}`;
    const record: StoredRecord = {
      id,
      titleId,
      ...(tag !== undefined && { tags: [tag] }),
      filename: `${id}.mov`,
      ...storedFields(view, MEDIA_ITEM),
    };
    this.#files.push(record);
    if ('parentId' in view) record.parentId = 'file-0';
    if (isObject(view['locator'])) record['locatorUrl'] ??= locatorUrlOf(view['locator'], id);
    const tracks = tracksOf(view);
    if (tracks.length) record['tracks'] = tracks;
    this.#attributes(view, record, titleId);
    return id;
  }

  #attributes(view: Data, record: StoredRecord, titleId: string): void {
    const locales = Object.entries(objectOrEmpty(view['attributes'])).map(([locale, values]) => {
      const holder = { ...objectOrEmpty(values) };
      for (const [name, value] of Object.entries(holder))
        this.#values.push({ holder, name, ...this.#stored(value, titleId) });
      return [locale, holder];
    });
    if (locales.length) record.attributes = Object.fromEntries(locales) as StoredAttributes;
  }

  /** An attribute whose properties are read is a link. */
  #stored(value: unknown, titleId: string): Pick<AttributeValue, 'type' | 'value'> {
    if (!isRecord(value)) return { type: typeOfValue(value), value };
    const isOfTitleAlone = (name: string): boolean =>
      !!ownValue(TITLE.fields, name) && !ownValue(MEDIA_ITEM.fields, name);
    const isOfFileAlone = (name: string): boolean => !ownValue(TITLE.fields, name);
    const names = Object.keys(value);
    if (names.some(isOfTitleAlone) || !names.some(isOfFileAlone))
      return { type: 'Reference', value: this.#title(value, `linked-${this.#titles.length}`) };
    return { type: 'File', value: this.#file(value, titleId) };
  }
}

function storedFields(view: Data, { fields }: ObjectType): Data {
  const isStored = ([name]: [string, unknown]): boolean =>
    !STRUCTURAL.test(name) && !ownValue(fields, name)?.from;
  return Object.fromEntries(Object.entries(view).filter(isStored));
}

function objectOrEmpty(value: unknown): Data {
  return isRecord(value) ? value : {};
}

import { ownValue } from '@liquid-pipette/core/internal';
import { keyOf } from '@liquid-pipette/formats/internal-sheets';
import { storedFields } from '../catalog/storedFields.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ModelType, ObjectType } from '../model/ModelType.js';
import type { ValueType } from './ValueType.js';

/** Where a column's values go in a record. */
export interface Property {
  path: string[];
  type: ValueType;
}

/** The columns of one kind of sheet. */
export interface Layout {
  /** The header is the first row with one of these columns. */
  keyColumns: string[];
  propertyOf(name: string): Property | undefined;
  hasAttributes: boolean;
}

type Columns = Record<string, [field: string, type: ValueType]>;

const TITLE_COLUMNS: Columns = {
  id: ['id', 'Id'],
  houseid: ['houseId', 'Id'],
  name: ['name', 'String'],
  slug: ['slug', 'Id'],
  parent: ['parentId', 'Id'],
  parentid: ['parentId', 'Id'],
  parenthouseid: ['parentId', 'Id'],
};
const MEDIA_COLUMNS: Columns = {
  title: ['titleId', 'Id'],
  houseid: ['titleId', 'Id'],
  tags: ['tags', 'Array'],
  tag: ['tags', 'Array'],
  role: ['role', 'Id'],
  url: ['locatorUrl', 'String'],
};
const TRACK_COLUMNS: Columns = {
  media: ['media', 'Id'],
  mediaid: ['media', 'Id'],
  index: ['index', 'Number'],
  type: ['type', 'Id'],
  tags: ['tags', 'Array'],
  tag: ['tags', 'Array'],
  codec: ['codec', 'String'],
  channels: ['channels', 'Number'],
  language: ['language', 'String'],
  preferredlanguage: ['preferredLanguage', 'String'],
};

const titleField = fieldFinder(TITLE, (name) => name);
const mediaField = fieldFinder(MEDIA_ITEM, keyOf);

export const TITLES: Layout = {
  keyColumns: ['ID', 'House ID'],
  // A title's other properties need their exact names, since any other column is an attribute.
  propertyOf: (name) => listed(TITLE_COLUMNS, name) ?? titleField(name),
  hasAttributes: true,
};

export const MEDIA: Layout = {
  keyColumns: ['Title', 'Title ID', 'House ID', 'ID'],
  propertyOf: (name) => listed(MEDIA_COLUMNS, name) ?? mediaField(name),
  hasAttributes: true,
};

export const TRACKS: Layout = {
  keyColumns: ['Media', 'Media ID'],
  propertyOf: (name) => listed(TRACK_COLUMNS, name),
  hasAttributes: false,
};

export function isOneOf(names: readonly string[]): (text: string) => boolean {
  const keys = names.map(keyOf);
  return (text) => text.length < 40 && keys.includes(keyOf(text));
}

function listed(columns: Columns, name: string): Property | undefined {
  const column = ownValue(columns, keyOf(name));
  return column && { path: [column[0]], type: column[1] };
}

/** Finds a field of the model, or a part of one, as in `crop.top`. */
function fieldFinder(object: ObjectType, spell: (name: string) => string): Layout['propertyOf'] {
  const fields = new Map(storedFields(object).map((entry) => [spell(entry[0]), entry]));
  return (name) => {
    const [first = '', ...steps] = name.split('.');
    const [field, found] = fields.get(spell(first)) ?? [];
    if (!field || !found || field === 'attributes') return undefined;
    let { type } = found;
    for (const step of steps) {
      if (type.kind !== 'object' && type.kind !== 'json') return undefined;
      if (!/^[a-zA-Z]\w*$/.test(step)) return undefined;
      type = (type.kind === 'object' && ownValue(type.fields, step)?.type) || { kind: 'json' };
    }
    return { path: [field, ...steps], type: valueTypeOf(type) };
  };
}

function valueTypeOf(type: ModelType): ValueType {
  if (type.kind === 'list') return type.of.kind === 'scalar' ? 'Array' : 'Json';
  if (type.kind !== 'scalar') return 'Json';
  const special = { id: 'Id', number: 'NumberOrText', boolean: 'Boolean', date: 'Date' } as const;
  return ownValue<ValueType>(special, type.name) ?? 'String';
}

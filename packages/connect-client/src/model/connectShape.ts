import type { Shape } from '@liquid-pipette/core';
import { getOrCreate, ownValue } from '@liquid-pipette/core/internal';
import type { CatalogNames } from './CatalogNames.js';
import { judgeMapKey, judgeProperty } from './judgeKeys.js';
import { MEDIA_ITEM, ROOT, TITLE } from './model.js';
import type { Field, MapType, ModelType, ObjectType, ScalarName } from './ModelType.js';

type ObjectShape = Extract<Shape, { kind: 'object' }>;

const UNKNOWN: Shape = { kind: 'unknown' };
const TEXT: Shape = { kind: 'scalar', type: 'text' };
const NUMBER: Shape = { kind: 'scalar', type: 'number' };
const BOOLEAN: Shape = { kind: 'scalar', type: 'boolean' };
const DATE: Shape = { kind: 'scalar', type: 'date' };
const LIST: Shape = { kind: 'list', items: UNKNOWN };

// Probes and the API give some numbers as text, and some codes as numbers.
const SCALARS: Record<ScalarName, Shape> = {
  id: TEXT,
  label: TEXT,
  text: TEXT,
  code: { ...TEXT, isAssumed: true },
  number: { ...NUMBER, isAssumed: true },
  boolean: { ...BOOLEAN, isAssumed: true },
  date: DATE,
};

/** What a link may lead to when its attribute's type is not known. */
const EITHER_RECORD: ObjectType = {
  kind: 'object',
  name: 'linked title or media item',
  fields: { ...MEDIA_ITEM.fields, ...TITLE.fields },
  open: true,
};

/** Connect's model as a shape. A catalog adds its names, and the types of its attributes. */
export function connectShape(names: CatalogNames | undefined): Shape {
  const made = new Map<ModelType, Shape>();
  const link = (type: ObjectType): Shape => ({ ...objectShape(type), isPrintable: true });
  const [title, mediaItem] = [link(TITLE), link(MEDIA_ITEM)];
  const byDefinition: Record<string, Shape> = {
    String: TEXT,
    Number: NUMBER,
    Boolean: BOOLEAN,
    Date: DATE,
    Array: LIST,
    File: mediaItem,
    Tag: mediaItem,
    Reference: title,
  };
  const anyAttribute: Shape = {
    kind: 'union',
    members: [link(EITHER_RECORD), TEXT, NUMBER, BOOLEAN, DATE, LIST],
  };

  function shapeOf(type: ModelType): Shape {
    return getOrCreate(made, type, () => convert(type));
  }

  function convert(type: ModelType): Shape {
    switch (type.kind) {
      case 'scalar':
        return SCALARS[type.name];
      case 'json':
        return UNKNOWN;
      case 'attribute':
        return anyAttribute;
      case 'list':
        return { kind: 'list', items: shapeOf(type.of) };
      case 'map':
        return mapShape(type);
      case 'object':
        return objectShape(type);
    }
  }

  function objectShape(type: ObjectType): ObjectShape {
    const lazily = (field: Field): ObjectShape['fields'][string] => ({
      get shape() {
        return shapeOf(field.type);
      },
      about: field.about,
    });
    const fields = Object.entries(type.fields)
      .sort(([one], [other]) => rankOf(one) - rankOf(other))
      .map(([name, field]) => [name, lazily(field)]);
    const isRecord = type === MEDIA_ITEM || type === EITHER_RECORD;
    return {
      kind: 'object',
      name: type.name,
      fields: Object.fromEntries(fields),
      others: type.open && !isRecord ? UNKNOWN : undefined,
      judgeKey: (key) => judgeProperty(type, key, names),
    };
  }

  /** @param locale For a map of attributes, the one that it is in. */
  function mapShape(type: MapType, locale?: string): ObjectShape {
    const shapeAt = (key: string): Shape => {
      if (type.of.kind === 'map') return mapShape(type.of, key);
      const defined = type.key === 'attribute' && ownValue(byDefinition, names?.typeOf(key) ?? '');
      return defined || shapeOf(type.of);
    };
    let fields: ObjectShape['fields'] | undefined;
    return {
      kind: 'object',
      keyName: type.key,
      likelyKeys: type.key === 'locale' ? ['global'] : undefined,
      get fields() {
        const keys = fields ? [] : (names?.keysOf(type.key, locale) ?? []);
        return (fields ??= Object.fromEntries(keys.map((key) => [key, { shape: shapeAt(key) }])));
      },
      others: shapeOf(type.of),
      judgeKey: (key) => judgeMapKey(type, key, locale, names),
    };
  }

  return shapeOf(ROOT);
}

/** An editor offers these first, since templates read them most. */
const MOST_READ = ['name', 'houseId', 'filename', 'attributes', 'tags', 'parent'];

function rankOf(name: string): number {
  return MOST_READ.includes(name) ? MOST_READ.indexOf(name) : MOST_READ.length;
}

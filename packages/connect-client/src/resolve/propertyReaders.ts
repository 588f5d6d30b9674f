import { ownValue, type Data } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import { TITLE } from '../model/model.js';
import type { Field, ObjectType } from '../model/ModelType.js';
import type { AttributeDefinition } from '../model/records.js';
import { COMPUTED } from '../values/computed.js';
import { isLinkType, type Link } from '../values/Link.js';
import { toDate } from '../values/UtcDate.js';
import type { Node } from './Node.js';

/** Gives the objects that stand for other records. They are filled in later. */
export interface Views {
  viewOf(node: Node | undefined): Data | undefined;
  /** @param hasKeys The template may list or count its keys. */
  linkTo(
    type: AttributeDefinition['type'],
    id: string,
    target: Node | undefined,
    hasKeys: boolean,
  ): Link;
}

/** Works out one property that a template sees. */
export type PropertyReader = (node: Node, views: Views) => unknown;

export function readerOf(type: ObjectType, name: string): PropertyReader {
  if (name === 'attributes') return attributesOf;
  if (type === TITLE && name === 'tags') return tagsOf;
  if (type === TITLE && name === 'parent') return (node, views) => views.viewOf(node.parent);
  const field = ownValue(type.fields, name);
  const storedName = field?.from ?? name;
  const convert = converterOf(name, field);
  return ({ record }) => {
    const stored = ownValue(record, storedName) ?? undefined;
    // The model pairs each computed property with a stored field of the type that it takes.
    return convert && stored !== undefined ? convert(stored as never) : stored;
  };
}

function converterOf(
  name: string,
  field: Field | undefined,
): ((stored: never) => unknown) | undefined {
  if (field?.from) return ownValue(COMPUTED, name);
  return field?.type.kind === 'scalar' && field.type.name === 'date' ? toDate : undefined;
}

function tagsOf({ files = [], tagged }: Node, views: Views): Data {
  const tags = emptyMap<unknown>();
  for (const { record } of files) {
    for (const tag of record.tags ?? [])
      if (tagged?.has(tag)) tags[tag] = views.viewOf(tagged.get(tag));
  }
  return tags;
}

function attributesOf(node: Node, views: Views): Data {
  const { attributes } = node.record;
  const locales = emptyMap<Data>();
  for (const locale in attributes) {
    if (!node.needsLocale(locale)) continue;
    const values = attributes[locale];
    const view = emptyMap<unknown>();
    locales[locale] = view;
    for (const name in values) {
      if (!node.needsAttribute(locale, name)) continue;
      const stored = values[name];
      const type = typeof stored === 'string' && stored && node.definitions?.get(name)?.type;
      if (type === 'Date') view[name] = toDate(stored);
      else if (!type || !isLinkType(type)) view[name] = stored;
      else
        view[name] = views.linkTo(
          type,
          stored,
          node.targetOf(locale, name),
          node.needsKeysOf(locale, name),
        );
    }
  }
  return locales;
}

import { TITLE } from '../model/model.js';
import type { Definitions } from '../model/records.js';
import { emptyMap, own, type Data } from '../objects.js';
import { COMPUTED } from '../values/computed.js';
import { Link } from '../values/Link.js';
import { toDate } from '../values/UtcDate.js';
import type { Node } from './Node.js';
import { ALL_FIELDS } from './RecordStore.js';

/** The record behind an object that a template sees, for messages about it. */
export function originOf(view: object): Node | undefined {
  return (view as { [ORIGIN]?: Node })[ORIGIN];
}

// A key and not a WeakMap, whose entries make the collector slow in a large batch.
const ORIGIN = Symbol('origin');

/** Turns resolved records into the objects that a template sees. */
export function buildView(entity: Node, definitions: Definitions): Data {
  const views = new Map<Node, Data>();
  const links = new Map<string, [Link, Node | undefined]>();

  const viewOf = (node: Node | undefined): Data | undefined => {
    if (!node || node.missing) return undefined;
    if (!views.has(node)) views.set(node, {});
    return views.get(node);
  };

  const attributeValue = (name: string, stored: unknown, target: Node | undefined): unknown => {
    const type = definitions.get(name)?.type;
    if (type === 'Date') return toDate(stored);
    const isLink = type === 'File' || type === 'Tag' || type === 'Reference';
    if (!isLink || typeof stored !== 'string' || !stored) return stored;
    viewOf(target);
    const key = JSON.stringify([type, stored, target?.id]);
    if (!links.has(key)) {
      links.set(key, [
        Object.assign(new Link(stored), { id: type === 'Tag' ? undefined : stored }),
        target,
      ]);
    }
    return links.get(key)?.[0];
  };

  const attributesOf = ({ record, attributes }: Node): Data => {
    const locales = emptyMap<Data>();
    for (const locale in record.attributes) {
      const values = record.attributes[locale];
      const needed = attributes.get(locale);
      if (!needed) continue;
      const view = (locales[locale] = emptyMap<unknown>());
      for (const name in values) {
        if (needed.has(name)) view[name] = attributeValue(name, values[name], needed.get(name));
      }
    }
    return locales;
  };

  const tagsOf = ({ files = [], tagged }: Node): Data => {
    const tags = emptyMap<unknown>();
    for (const { record } of files) {
      for (const tag of record.tags ?? []) if (tagged.has(tag)) tags[tag] = viewOf(tagged.get(tag));
    }
    return tags;
  };

  const propertyOf = (node: Node, name: string): unknown => {
    if (name === 'attributes') return attributesOf(node);
    if (node.type === TITLE && name === 'tags') return tagsOf(node);
    if (node.type === TITLE && name === 'parent') return viewOf(node.parent);
    const field = own(node.type.fields, name);
    const stored = own(node.record, field?.from ?? name) ?? undefined;
    if (stored === undefined) return undefined;
    if (field?.from) return own(COMPUTED, name)?.(stored as never);
    return field?.type.kind === 'scalar' && field.type.name === 'date' ? toDate(stored) : stored;
  };

  const root = viewOf(entity) ?? {};
  // The map grows as views are met, so cycles and long chains need no recursion.
  for (const [node, view] of views) {
    node.definitions = definitions;
    Object.defineProperty(view, ORIGIN, { value: node });
    fill(view, node, (name) => propertyOf(node, name));
  }
  for (const [link, target] of links.values()) {
    const view = viewOf(target);
    if (view) Object.defineProperties(link, Object.getOwnPropertyDescriptors(view));
  }
  return root;
}

/** Keys are in the model's order and do not depend on the data, so every source gives the same. */
function fill(view: Data, { plans, type, record }: Node, valueOf: (name: string) => unknown): void {
  const all = [...plans];
  const needed =
    all.length === 1 && all[0]
      ? all[0].properties
      : new Map(all.flatMap(({ properties }) => [...properties]));
  if (all.some(({ keys }) => keys)) for (const name in type.fields) view[name] = undefined;
  for (const name of needed.keys()) if (own(type.fields, name)) view[name] = valueOf(name);

  // A stored field that the model does not list can be read by name, but is not listed.
  const stored = all.some((plan) => plan.stored.has(ALL_FIELDS)) ? Object.keys(record) : [];
  for (const name of [...needed.keys(), ...stored]) {
    if (!Object.hasOwn(view, name)) Object.defineProperty(view, name, { value: valueOf(name) });
  }
}

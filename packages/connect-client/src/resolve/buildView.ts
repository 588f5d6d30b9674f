import { ownValue, type Data } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import type { DefinitionSet } from '../model/DefinitionSet.js';
import { TITLE } from '../model/model.js';
import type { Field } from '../model/ModelType.js';
import type { AttributeDefinition } from '../model/records.js';
import { COMPUTED } from '../values/computed.js';
import { isLinkType, Link } from '../values/Link.js';
import { toDate } from '../values/UtcDate.js';
import { layoutOf } from './layoutOf.js';
import type { Node } from './Node.js';

/** The record behind an object that a template sees, for messages about it. */
export function originOf(view: object): Node | undefined {
  return (view as { [ORIGIN]?: Node })[ORIGIN];
}

// A key and not a WeakMap, whose entries make the collector slow in a large batch.
const ORIGIN = Symbol('origin');

/** Turns resolved records into the objects that a template sees. */
export function buildView(entity: Node, definitions: DefinitionSet): Data {
  return new ViewBuilder(definitions).build(entity);
}

class ViewBuilder {
  readonly #views = new Map<Node, Data>();
  #links: Map<string, { link: Link; target: Node | undefined }> | undefined;

  constructor(private readonly definitions: DefinitionSet) {}

  build(entity: Node): Data {
    const root = this.#viewOf(entity) ?? {};
    // The map grows as views are met, so cycles and long chains need no recursion.
    this.#views.forEach((view, node) => this.#fill(view, node));
    this.#links?.forEach(({ link, target }) => {
      const view = this.#viewOf(target);
      if (view) Object.defineProperties(link, Object.getOwnPropertyDescriptors(view));
    });
    return root;
  }

  #viewOf(node: Node | undefined): Data | undefined {
    if (!node || node.missing) return undefined;
    let view = this.#views.get(node);
    if (!view) {
      view = {};
      this.#views.set(node, view);
    }
    return view;
  }

  #fill(view: Data, node: Node): void {
    node.definitions = this.definitions.of(node.record.entityTypeId);
    Object.defineProperty(view, ORIGIN, { value: node });
    const { listed, unlisted, hasAllKeys, hasAllStored } = layoutOf(node.type, node.plans);
    if (hasAllKeys) for (const name in node.type.fields) view[name] = undefined;
    for (const { name, field } of listed) view[name] = this.#propertyOf(node, name, field);
    if (unlisted.length) this.#addUnlisted(view, node, unlisted);
    if (hasAllStored) this.#addUnlisted(view, node, Object.keys(node.record));
  }

  /** A stored field that the model does not list can be read by name, but is not listed. */
  #addUnlisted(view: Data, node: Node, names: readonly string[]): void {
    for (const name of names) {
      if (Object.hasOwn(view, name)) continue;
      const value = this.#propertyOf(node, name, ownValue(node.type.fields, name));
      Object.defineProperty(view, name, { value });
    }
  }

  #propertyOf(node: Node, name: string, field: Field | undefined): unknown {
    if (name === 'attributes') return this.#attributesOf(node);
    if (node.type === TITLE && name === 'tags') return this.#tagsOf(node);
    if (node.type === TITLE && name === 'parent') return this.#viewOf(node.parent);
    const stored = ownValue(node.record, field?.from ?? name) ?? undefined;
    if (stored === undefined) return undefined;
    // The model pairs each computed property with a stored field of the type that it takes.
    if (field?.from) return ownValue(COMPUTED, name)?.(stored as never);
    return field?.type.kind === 'scalar' && field.type.name === 'date' ? toDate(stored) : stored;
  }

  #tagsOf({ files, tagged }: Node): Data {
    const tags = emptyMap<unknown>();
    files?.forEach(({ record }) =>
      record.tags?.forEach((tag) => {
        if (tagged?.has(tag)) tags[tag] = this.#viewOf(tagged.get(tag));
      }),
    );
    return tags;
  }

  #attributesOf(node: Node): Data {
    const { attributes } = node.record;
    const locales = emptyMap<Data>();
    for (const locale in attributes) {
      if (!node.needsLocale(locale)) continue;
      const values = attributes[locale];
      const view = emptyMap<unknown>();
      locales[locale] = view;
      for (const name in values) {
        if (!node.needsAttribute(locale, name)) continue;
        const type = node.definitions?.get(name)?.type;
        view[name] = this.#attributeValue(type, values[name], node.targetOf(locale, name));
      }
    }
    return locales;
  }

  #attributeValue(
    type: AttributeDefinition['type'] | undefined,
    stored: unknown,
    target: Node | undefined,
  ): unknown {
    if (typeof stored !== 'string' || !stored) return stored;
    if (type === 'Date') return toDate(stored);
    if (!isLinkType(type)) return stored;
    // This queues the target's view, which `build` fills and then copies into the link.
    this.#viewOf(target);
    const key = JSON.stringify([type, stored, target?.id]);
    this.#links ??= new Map();
    if (!this.#links.has(key)) {
      const link = Object.assign(new Link(stored), { id: type === 'Tag' ? undefined : stored });
      this.#links.set(key, { link, target });
    }
    return this.#links.get(key)?.link;
  }
}

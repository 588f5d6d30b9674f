import { getOrCreate, type Data } from '@liquid-pipette/core/internal';
import type { DefinitionSet } from '../model/DefinitionSet.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { AttributeDefinition } from '../model/records.js';
import { Link } from '../values/Link.js';
import { layoutOf } from './layoutOf.js';
import type { Node } from './Node.js';
import { readerOf, type Views } from './propertyReaders.js';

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

class ViewBuilder implements Views {
  readonly #met: Node[] = [];
  #links: Map<string, { link: Link; target: Node | undefined }> | undefined;

  constructor(private readonly definitions: DefinitionSet) {}

  build(entity: Node): Data {
    const root = this.viewOf(entity) ?? {};
    // The list grows as views are met, so cycles and long chains need no recursion.
    for (const node of this.#met) this.#fill(node.view as Data, node);
    this.#links?.forEach(({ link, target }) => {
      if (target?.view)
        Object.defineProperties(link, Object.getOwnPropertyDescriptors(target.view));
    });
    return root;
  }

  viewOf(node: Node | undefined): Data | undefined {
    if (!node || node.missing) return undefined;
    if (!node.view) {
      node.view = {};
      this.#met.push(node);
    }
    return node.view;
  }

  linkTo(
    type: AttributeDefinition['type'],
    id: string,
    target: Node | undefined,
    hasKeys: boolean,
  ): Link {
    // This queues the target's view, which `build` fills and then copies into the link.
    this.viewOf(target);
    this.#links ??= new Map();
    const { link } = getOrCreate(this.#links, JSON.stringify([type, id, target?.id]), () => ({
      link: Object.assign(new Link(id), { id: type === 'Tag' ? undefined : id }),
      target,
    }));
    // They are the model's, so the target need not be fetched for them.
    const { fields } = type === 'Reference' ? TITLE : MEDIA_ITEM;
    if (hasKeys) for (const name in fields) (link as object as Data)[name] ??= undefined;
    return link;
  }

  #fill(view: Data, node: Node): void {
    node.definitions = this.definitions.of(node.record.entityTypeId);
    Object.defineProperty(view, ORIGIN, { value: node });
    const { listed, unlisted, hasAllKeys, hasAllStored } = layoutOf(node.type, node.plans);
    if (hasAllKeys) for (const name in node.type.fields) view[name] = undefined;
    for (const { name, read } of listed) view[name] = read(node, this);
    if (unlisted.length) this.#addUnlisted(view, node, unlisted);
    if (hasAllStored) this.#addUnlisted(view, node, Object.keys(node.record));
  }

  /** A stored field that the model does not list can be read by name, but is not listed. */
  #addUnlisted(view: Data, node: Node, names: readonly string[]): void {
    for (const name of names) {
      if (Object.hasOwn(view, name)) continue;
      Object.defineProperty(view, name, { value: readerOf(node.type, name)(node, this) });
    }
  }
}

import type { Demand } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { Definitions, StoredRecord } from '../model/records.js';
import { isLinkType } from '../values/Link.js';
import { Node } from './Node.js';
import { planFor, reaches } from './plan.js';
import type { LocalStore } from './RecordStore.js';
import { DEFAULT_MAX_ANCESTORS, type ResolveOptions } from './Resolver.js';

/*
 * Most templates read only a title, its ancestors and their tagged files. Where the records are in
 * memory, those need none of the resolver's waves. This gives up at a link, a choice, or anything
 * that has to be reported, and must otherwise agree with the resolver.
 */

/** Nothing means only that the resolver has to be asked. */
export function resolveDirectly(
  store: LocalStore,
  { title, maxAncestors = DEFAULT_MAX_ANCESTORS }: ResolveOptions,
  demand: Demand,
): Node | undefined {
  const entity = titleNode(store, title);
  let node = entity;
  let plan = planFor(TITLE, demand, false);
  for (let depth = 0; node; depth++) {
    node.addPlan(plan);
    if (plan.attributes && !takeAttributes(store, node, plan.attributes)) return undefined;
    if (plan.tags && !takeTags(store, node, plan.tags)) return undefined;
    const { parentId } = node.record;
    if (!plan.parent || !parentId) return entity;
    if (depth >= maxAncestors || isInChain(entity, parentId)) return undefined;
    node.parent = titleNode(store, parentId);
    node = node.parent;
    plan = planFor(TITLE, plan.parent, false);
  }
  return undefined;
}

function titleNode(store: LocalStore, id: string): Node | undefined {
  const record = store.title(id);
  return record && nodeOf(TITLE, record);
}

function nodeOf(type: ObjectType, record: StoredRecord): Node {
  const node = new Node(type, record.id);
  node.absorb(record);
  return node;
}

function isInChain(start: Node | undefined, id: string): boolean {
  for (let node = start; node; node = node.parent) if (node.id === id) return true;
  return false;
}

/** Returns false if a link may have to be followed. */
function takeAttributes(store: LocalStore, node: Node, demand: Demand): boolean {
  node.attributeDemands.push(demand);
  const { attributes, entityTypeId } = node.record;
  for (const name of linkNamesIn(store.definitions.of(entityTypeId))) {
    for (const locale in attributes)
      if (attributes[locale]?.[name] && demand.field(locale)?.field(name)) return false;
  }
  return true;
}

const linkNames = new WeakMap<Definitions, string[]>();

function linkNamesIn(definitions: Definitions): readonly string[] {
  return getOrCreate(linkNames, definitions, () =>
    [...definitions].flatMap(([name, { type }]) => (isLinkType(type) ? name : [])),
  );
}

/** Returns false if several files have a tag, or if none has one that the template names. */
function takeTags(store: LocalStore, title: Node, demand: Demand): boolean {
  title.files = [];
  title.tagged = new Map();
  for (const record of store.filesOf(title.id)) {
    const file = nodeOf(MEDIA_ITEM, record);
    title.files.push(file);
    for (const tag of record.tags ?? []) {
      if (!reaches(demand, tag)) continue;
      if (title.tagged.has(tag)) return false;
      const below = demand.field(tag);
      title.tagged.set(tag, below && file);
      const plan = below && planFor(MEDIA_ITEM, below, false);
      if (!plan || !file.addPlan(plan) || !plan.attributes) continue;
      if (!takeAttributes(store, file, plan.attributes)) return false;
    }
  }
  for (const name of demand.names) if (!title.tagged.has(name)) return false;
  return true;
}

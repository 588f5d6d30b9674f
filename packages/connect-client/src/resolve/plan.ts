import { Demand, type Selection } from '@liquid-pipette/core';
import { getOrCreate, ownValue } from '@liquid-pipette/core/internal';
import { MEDIA_ITEM } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import { ALL_FIELDS } from './RecordStore.js';

/** What one demand asks of a title or a media item. */
export interface Plan {
  /** The template's properties, with what is needed of each. */
  properties: ReadonlyMap<string, Demand>;
  /** The stored fields behind them. */
  stored: ReadonlySet<string>;
  /** The template may count or list the keys. */
  keys: boolean;
  isUnbounded?: boolean;
  /** Of `properties`, those that lead to other records. */
  attributes?: Demand;
  tags?: Demand;
  parent?: Demand;
}

const plans = new WeakMap<Demand, Map<string, Plan>>();

/** @param throughLink `json` writes a link as its id, so the whole of one is no more than that. */
export function planFor(type: ObjectType, demand: Demand, throughLink: boolean): Plan {
  const known = getOrCreate(plans, demand, () => new Map<string, Plan>());
  const key = throughLink ? `linked ${type.name}` : type.name;
  return getOrCreate(known, key, () => makePlan(type, demand, throughLink));
}

function makePlan(type: ObjectType, demand: Demand, throughLink: boolean): Plan {
  const needsAll = demand.wildcard || (demand.whole && !throughLink);
  // A media item has a real `size`. On anything else, Liquid counts the keys.
  const countsKeys = !ownValue(type.fields, 'size') && demand.names.includes('size');
  const named = demand.names.filter(
    (name) => !(countsKeys && name === 'size') && !/^-?\d+$/.test(name),
  );
  const properties = new Map<string, Demand>();
  const stored = new Set(needsAll ? ['id', ALL_FIELDS] : ['id']);
  for (const name of needsAll ? [...Object.keys(type.fields), ...named] : named) {
    const below = demand.field(name);
    if (!below) continue;
    properties.set(name, below);
    // A title's tags are stored on its files. With all fields, a store may leave out those not named.
    if ((name !== 'tags' || type.name !== 'title') && (!needsAll || named.includes(name)))
      stored.add(ownValue(type.fields, name)?.from ?? name);
  }
  // It decides which definitions the attributes have.
  if (properties.has('attributes')) stored.add('entityTypeId');
  const isTitle = type.name === 'title';
  return {
    properties,
    stored,
    keys: countsKeys || demand.keys,
    isUnbounded: isTitle && needsAll && demand.whole,
    attributes: properties.get('attributes'),
    tags: isTitle ? properties.get('tags') : undefined,
    parent: isTitle ? properties.get('parent') : undefined,
  };
}

/** Whether a key of a map is needed, with its value or without. */
export function reaches(demand: Demand | undefined, key: string): boolean {
  return !!demand && (demand.keys || !!demand.field(key) || demand.names.includes('size'));
}

/** A key that no template names, to learn what a demand asks of all other keys. */
export const UNNAMED_KEY = '\0';

const fieldsByDemand = new WeakMap<Demand, ReadonlySet<string>>();

/** The stored fields that a demand on `tags` may need of a file, whichever tag it has. */
export function taggedFields(demand: Demand): ReadonlySet<string> {
  return getOrCreate(fieldsByDemand, demand, () => {
    const below = [...demand.names, UNNAMED_KEY].flatMap((name) => demand.field(name) ?? []);
    const stored = below.flatMap((one) => [...planFor(MEDIA_ITEM, one, false).stored]);
    return new Set(['tags', ...stored]);
  });
}

const demands = new WeakMap<Selection, Demand>();

/** What a selection asks of `entity`. A batch works this out once. */
export function entityDemand(selection: Selection): Demand | undefined {
  return getOrCreate(demands, selection, () => Demand.of(selection)).field('entity');
}

import { getOrCreate, ownValue } from '@liquid-pipette/core/internal';
import type { ObjectType } from '../model/ModelType.js';
import type { Plan } from './plan.js';
import { readerOf, type PropertyReader } from './propertyReaders.js';
import { ALL_FIELDS } from './RecordStore.js';

/** The keys of a view. They do not depend on the data, so every source gives the same. */
export interface Layout {
  /** The model's fields that are needed. */
  listed: readonly { name: string; read: PropertyReader }[];
  /** The other names that are needed. */
  unlisted: readonly string[];
  /** It has a key for each of the model's fields, in the model's order. */
  hasAllKeys: boolean;
  hasAllStored: boolean;
}

const layouts = new WeakMap<Plan, Layout>();

/** Most records have one plan, whose layout a batch works out once. */
export function layoutOf(type: ObjectType, plans: readonly Plan[]): Layout {
  const only = plans.length === 1 ? plans[0] : undefined;
  const make = (): Layout => makeLayout(type, plans);
  return only ? getOrCreate(layouts, only, make) : make();
}

function makeLayout(type: ObjectType, plans: readonly Plan[]): Layout {
  const names = [...new Set(plans.flatMap(({ properties }) => [...properties.keys()]))];
  const isListed = (name: string): boolean => !!ownValue(type.fields, name);
  return {
    listed: names.filter(isListed).map((name) => ({ name, read: readerOf(type, name) })),
    unlisted: names.filter((name) => !isListed(name)),
    hasAllKeys: plans.some(({ keys }) => keys),
    hasAllStored: plans.some(({ stored }) => stored.has(ALL_FIELDS)),
  };
}

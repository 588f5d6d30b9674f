import { Demand, type Selection } from '@liquid-pipette/core';
import { MEDIA_ITEM } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import { own } from '../objects.js';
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
}

const plans = new WeakMap<Demand, Map<string, Plan>>();

/** @param throughLink `json` writes a link as its id, so the whole of one is no more than that. */
export function planFor(type: ObjectType, demand: Demand, throughLink: boolean): Plan {
  const known = plans.get(demand) ?? new Map<string, Plan>();
  const key = throughLink ? `linked ${type.name}` : type.name;
  let plan = known.get(key);
  if (!plan) plans.set(demand, known.set(key, (plan = makePlan(type, demand, throughLink))));
  return plan;
}

function makePlan(type: ObjectType, demand: Demand, throughLink: boolean): Plan {
  const all = demand.wildcard || (demand.whole && !throughLink);
  const counts = !own(type.fields, 'size') && demand.names.includes('size');
  const named = demand.names.filter(
    (name) => !(counts && name === 'size') && !/^-?\d+$/.test(name),
  );
  const properties = new Map<string, Demand>();
  const stored = new Set(all ? ['id', ALL_FIELDS] : ['id']);
  for (const name of all ? [...Object.keys(type.fields), ...named] : named) {
    const below = demand.field(name);
    if (!below) continue;
    properties.set(name, below);
    if (name !== 'tags' || type.name !== 'title') stored.add(own(type.fields, name)?.from ?? name);
  }
  const isUnbounded = type.name === 'title' && all && demand.whole;
  return { properties, stored, keys: counts || demand.keys, isUnbounded };
}

/** The keys of a map that a demand reaches, with what is needed of each, if more than the key. */
export function demandedKeys(
  demand: Demand,
  keys: Iterable<string>,
): [string, Demand | undefined][] {
  const listed = demand.keys || demand.names.includes('size');
  const reached: [string, Demand | undefined][] = [];
  for (const key of keys) {
    const below = demand.field(key);
    if (below || listed) reached.push([key, below]);
  }
  return reached;
}

/** A key that no template names, to learn what a demand asks of all other keys. */
export const UNNAMED_KEY = '\0';

const fieldsByDemand = new WeakMap<Demand, ReadonlySet<string>>();

/** The stored fields that a demand on `tags` may need of a file, whichever tag it has. */
export function taggedFields(demand: Demand): ReadonlySet<string> {
  let fields = fieldsByDemand.get(demand);
  if (!fields) {
    const below = [...demand.names, UNNAMED_KEY].flatMap((name) => demand.field(name) ?? []);
    fields = new Set([
      'tags',
      ...below.flatMap((one) => [...planFor(MEDIA_ITEM, one, false).stored]),
    ]);
    fieldsByDemand.set(demand, fields);
  }
  return fields;
}

const demands = new WeakMap<Selection, Demand>();

/** What a selection asks of `entity`. A batch works this out once. */
export function entityDemand(selection: Selection): Demand | undefined {
  let demand = demands.get(selection);
  if (!demand) demands.set(selection, (demand = Demand.of(selection)));
  return demand.field('entity');
}

import { Demand, type DataSource, type Selection } from '@liquid-pipette/core';
import type { Data } from '../objects.js';
import { buildView } from './buildView.js';
import type { Node } from './Node.js';
import type { RecordStore } from './RecordStore.js';
import { Resolver, type ResolveOptions } from './Resolver.js';

const demands = new WeakMap<Selection, Demand>();

/** What a selection asks of `entity`. A batch works this out once. */
export function entityDemand(selection: Selection): Demand | undefined {
  let demand = demands.get(selection);
  if (!demand) demands.set(selection, (demand = Demand.of(selection)));
  return demand.field('entity');
}

export function storeSource(store: RecordStore, options: ResolveOptions): DataSource {
  const toData = (entity: Node): Data => ({ entity: buildView(entity, store.definitions) });
  return {
    fetch(selection, context) {
      const entity = new Resolver(store, options, context).resolve(entityDemand(selection));
      return entity instanceof Promise ? entity.then(toData) : toData(entity);
    },
  };
}

import type { DataSource, Selection } from '@liquid-pipette/core';
import type { Data } from '@liquid-pipette/core/internal';
import type { Catalog } from '../model/Catalog.js';
import { buildView } from './buildView.js';
import type { Node } from './Node.js';
import { entityDemand } from './plan.js';
import type { RecordStore } from './RecordStore.js';
import { Resolver, type ResolveOptions } from './Resolver.js';
import { takeSnapshot } from './takeSnapshot.js';

export interface SnapshotRequest extends ResolveOptions {
  selection: Selection;
}

/** Connect's records, from a catalog or from the API. */
export interface Records {
  /** The data of one title. */
  source(options: ResolveOptions): DataSource;
  /** A catalog of just what these requests need. */
  snapshot(requests: readonly SnapshotRequest[]): Promise<Catalog>;
}

export function recordsIn(store: RecordStore): Records {
  const toData = (entity: Node): Data => ({ entity: buildView(entity, store.definitions) });
  return {
    source: (options) => ({
      fetch(selection, context) {
        store.vet?.({ ...options, selection, analysis: context?.analysis });
        const entity = new Resolver(store, options, context).resolve(entityDemand(selection));
        return entity instanceof Promise ? entity.then(toData) : toData(entity);
      },
    }),
    snapshot: (requests) => takeSnapshot(store, requests),
  };
}

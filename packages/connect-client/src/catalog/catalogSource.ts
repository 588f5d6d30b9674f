import type { DataSource } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Catalog } from '../model/Catalog.js';
import { recordsIn, type Records } from '../resolve/Records.js';
import type { ResolveOptions } from '../resolve/Resolver.js';
import { CatalogStore } from './CatalogStore.js';

/** The data of one title, from a catalog. It works in synchronous renders too. */
export function catalogSource(catalog: Catalog, options: ResolveOptions): DataSource {
  return catalogRecords(catalog).source(options);
}

const indexed = new WeakMap<Catalog, Records>();

/** A catalog is indexed on first use, so it must not be changed after that. */
export function catalogRecords(catalog: Catalog): Records {
  return getOrCreate(indexed, catalog, () => recordsIn(new CatalogStore(catalog)));
}

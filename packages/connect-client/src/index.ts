export { catalogRecords, catalogSource } from './catalog/catalogSource.js';
export type { Catalog } from './model/Catalog.js';
export type { Records, SnapshotRequest } from './resolve/Records.js';
export { parseCatalog } from './catalog/parseCatalog.js';
export { previewHosted } from './hosted/previewHosted.js';
export { metadataKind, nameKind, type ConnectKindOptions } from './kinds/connectKind.js';
export type { ResolveOptions } from './resolve/Resolver.js';
export { sampleCatalog } from './sample/sampleCatalog.js';

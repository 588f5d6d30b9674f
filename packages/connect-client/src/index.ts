export { catalogRecords, catalogSource, type Catalog } from './catalog/Catalog.js';
export type { Records, SnapshotRequest } from './resolve/Records.js';
export { parseCatalog } from './catalog/parseCatalog.js';
export { previewHosted } from './hosted/previewHosted.js';
export { metadataKind, nameKind, type ConnectKindOptions } from './kinds/connectKind.js';
export type { ResolveOptions } from './resolve/Resolver.js';

export { catalogSource, type Catalog } from './catalog/Catalog.js';
export { parseCatalog } from './catalog/parseCatalog.js';
export { metadataKind, nameKind } from './kinds/connectKind.js';
export type { ResolveOptions } from './resolve/Resolver.js';

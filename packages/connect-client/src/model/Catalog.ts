import type { AttributeDefinition, StoredRecord } from './records.js';

/** A catalog file's content, in format version 1. */
export interface Catalog {
  version: 1;
  attributes: Record<string, AttributeDefinition>;
  /** By id. An entity type's own definition comes before its parent's, and the one in `attributes` last. */
  entityTypes?: Record<
    string,
    { attributes: Record<string, AttributeDefinition>; parent?: string }
  >;
  titles: StoredRecord[];
  files: StoredRecord[];
}

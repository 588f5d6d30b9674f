import type { AttributeDefinition, StoredRecord } from './records.js';

/** A catalog file's content, in format version 1. */
export interface Catalog {
  version: 1;
  attributes: Record<string, AttributeDefinition>;
  /** By id. An entity type's own definition comes before the one in `attributes`. */
  entityTypes?: Record<string, { attributes: Record<string, AttributeDefinition> }>;
  titles: StoredRecord[];
  files: StoredRecord[];
}

import type { Selection } from '@liquid-pipette/core';
import type { AttributeDefinition, Role, StoredRecord } from './records.js';

/** A catalog file's content, in format version 1. */
export interface Catalog {
  version: 1;
  attributes: Record<string, AttributeDefinition>;
  /** By id. An entity type's own definition comes before its parent's, and the one in `attributes` last. */
  entityTypes?: Record<
    string,
    { attributes: Record<string, AttributeDefinition>; parent?: string }
  >;
  /** Present when it holds only what some templates read. A render that reads more fails. */
  snapshot?: {
    /** The arguments of `pipette snapshot` that took it, apart from `-o`. */
    arguments?: string[];
    covers: { titles: string[]; prefer?: Role; selection: Selection }[];
  };
  titles: StoredRecord[];
  files: StoredRecord[];
}

export type Snapshot = Required<Catalog>['snapshot'];
export type Cover = Snapshot['covers'][number];

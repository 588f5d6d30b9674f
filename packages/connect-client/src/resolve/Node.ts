import type { ObjectType } from '../model/ModelType.js';
import type { Definitions, StoredRecord } from '../model/records.js';
import type { Plan } from './plan.js';

/** A title or media item that a template reaches, with all that is asked of it. */
export class Node {
  readonly plans = new Set<Plan>();
  record: StoredRecord;
  parent: Node | undefined;
  /** The store has no such record. */
  missing = false;
  #loaded = false;
  /** The definitions of its attributes, once it has a view. */
  definitions: Definitions | undefined;
  /** The title's files in order, once they have been listed. */
  files: Node[] | undefined;
  /** The item chosen for each tag. It is absent where only the tag's name is needed. */
  readonly tagged = new Map<string, Node | undefined>();
  /** The attributes that are needed, by locale and name, with the target of each followed link. */
  readonly attributes = new Map<string, Map<string, Node | undefined>>();

  constructor(
    readonly type: ObjectType,
    readonly id: string,
  ) {
    this.record = { id };
  }

  absorb(record: StoredRecord): void {
    if (record === this.record) return;
    this.record = this.#loaded ? { ...this.record, ...record } : record;
    this.#loaded = true;
  }
}

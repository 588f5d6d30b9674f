import type { Data } from '@liquid-pipette/core/internal';
import type { FieldPlan, ObjectPlan } from '../plan/Plan.js';

/** An object of a reply, and how to come to it again. */
export interface Spot {
  plan: ObjectPlan;
  typeName: string;
  /** What the template will see of it. */
  data: Data;
  depth: number;
  /** Absent at the root. */
  way?: Way;
  id?: { field: FieldPlan; value: unknown };
  /** Of a page of a connection: the cursor of each item, if they were asked for. */
  cursors?: readonly unknown[];
}

export interface Way {
  owner: Spot;
  field: FieldPlan;
  /** One for each level of list. */
  indexes: readonly number[];
  page?: Page;
}

export interface Page {
  first?: number;
  after?: unknown;
}

/** The next page of a connection: where it goes, and how far we are. */
export interface NextPage {
  page: Page;
  into: Data;
  count: number;
  /** The cursors so far. */
  seen: Set<unknown>;
}

/** A field of which one more request is needed. */
export interface Unfinished {
  owner: Spot;
  field: FieldPlan;
  /** Absent for a recursion, and for a larger first page. */
  next?: NextPage;
  /** The `node` root did not give the owner. */
  isUnanchored?: boolean;
  /** For a larger first page: what to do if the server gives no more than before. */
  otherwise?: Unfinished;
  /** A larger first page has been tried. */
  needsCursor?: boolean;
}

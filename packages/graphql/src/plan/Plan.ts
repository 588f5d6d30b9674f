import type { FieldNode, GraphQLCompositeType, SelectionNode } from 'graphql';
import type { Definition } from '../paging/members.js';
import type { Names, PagedField } from '../paging/Pager.js';

/** What is asked of one object. */
export interface ObjectPlan {
  type: GraphQLCompositeType;
  /** What is asked whatever its concrete type is. */
  common: readonly FieldPlan[];
  /** For a union or an interface: what more is asked of each concrete type. */
  byType: ReadonlyMap<string, readonly FieldPlan[]>;
  /** The concrete types that cannot be read, which is an error only if one comes. */
  faults: ReadonlyMap<string, PlanFault>;
  /** The reply must say which concrete type it is. */
  needsType: boolean;
  /** Where the template sees the names of all keys: those of each concrete type, in order. */
  keys?: ReadonlyMap<string, readonly string[]>;
  /** What is asked of one concrete type, in an order that does not depend on the selection's. */
  fieldsOf(typeName: string): readonly FieldPlan[];
  /** What only paging needs. */
  extras: readonly SelectionNode[];
  /** A connection beneath can be followed only by the way from the root. */
  hasUnanchoredPages: boolean;
}

export interface FieldPlan {
  /** Its key in the template's data. */
  key: string;
  /** Its key in the reply, which differs where two fragments would conflict. */
  alias: string;
  definition: Definition;
  /** As the operation has it, with its arguments and directives. */
  node: FieldNode | undefined;
  /** The keys that lead to it, and its own. */
  path: readonly string[];
  below?: ObjectPlan;
  /** Of a list: the template looks into only this many items. */
  rows: number;
  /** It is an id that only we need, to come back to its object. */
  isHidden?: boolean;
  paging?: PagingPlan;
  /** The size of the one page that the operation has chosen. */
  ownSize?: number;
  /** A recursion stops here for now, and only asks whether the data goes on. This plans the rest. */
  deeper?(): FieldPlan;
}

export interface PagingPlan extends PagedField {
  /** How many items the template needs. */
  wanted: number;
  /** The keys of a page's lists in the reply. There are none where the field is the list itself. */
  lists: readonly string[];
  /** Where the reply has what only paging needs. In a union, each type of page has its own place. */
  found: Partial<Record<Extra, readonly Names[]>>;
  /** Where the template's data says whether the list goes on. It is to say so of the last page. */
  ends: readonly Names[];
}

export type Extra = 'hasNext' | 'nextToken' | 'total' | 'items' | 'itemKeys' | 'cursors';

export function allFields({ common, byType }: ObjectPlan): FieldPlan[] {
  return [common, ...byType.values()].flat();
}

/** A problem of the template against the schema. The source finds its line. */
export class PlanFault extends Error {
  constructor(
    readonly rule: string,
    message: string,
    readonly path: readonly string[],
  ) {
    super(message);
  }
}

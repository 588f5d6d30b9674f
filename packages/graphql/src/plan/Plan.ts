import type { FieldNode, GraphQLCompositeType, SelectionNode, ValueNode } from 'graphql';
import type { Connection, Definition } from '../operation/connections.js';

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
  paging?: Paging;
  /** A recursion stops here for now, and only asks whether the data goes on. This plans the rest. */
  deeper?(): FieldPlan;
}

export interface Paging {
  connection: Connection;
  /** The size of the first page, unless the operation gives it or the field takes none. */
  first?: number;
  /** How many items the template needs. With 0, the first page is surely enough. */
  wanted: number;
  /** The operation's own `first`. */
  bound?: ValueNode;
  /** The operation's own `last`. If that has a value, there is only one page. */
  last?: ValueNode;
  /** The keys of the lists in the reply. */
  lists: readonly string[];
  /** The keys under which we ask for `pageInfo` and for cursors: one for each type of page. */
  pageInfos: readonly string[];
  edges: readonly string[];
}

export function allFields({ common, byType }: ObjectPlan): FieldPlan[] {
  return [common, ...byType.values()].flat();
}

export function fieldsFor({ common, byType }: ObjectPlan, typeName: string): readonly FieldPlan[] {
  const own = byType.get(typeName);
  return own ? [...common, ...own] : common;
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

import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isInterfaceType,
  isListType,
  isObjectType,
} from 'graphql';
import type { GraphQLCompositeType, GraphQLField, GraphQLFieldMap } from 'graphql';
import type { GraphQLSchema, GraphQLType } from 'graphql';

export type Definition = GraphQLField<unknown, unknown>;

/** A field that gives a list a page at a time, as Relay describes. */
export interface Connection {
  /** The field's own type, or those members of its union or interface that are pages. */
  types: readonly GraphQLCompositeType[];
  /** The names of the lists that a page holds a part of. */
  lists: readonly string[];
  /** `first` sets the size of a page. */
  hasSize: boolean;
  /** `after` and `endCursor` lead to the next page. */
  canFollow: boolean;
}

const USUAL_LISTS = ['edges', 'nodes', 'items'];

export function connectionOf(schema: GraphQLSchema, field: Definition): Connection | undefined {
  const declared = getNamedType(field.type);
  if (!isCompositeType(declared)) return undefined;
  const isPage = (type: GraphQLCompositeType): boolean =>
    'hasNextPage' in pageInfoOf(type) && pagedLists(type, field).length > 0;
  const members = isAbstractType(declared) ? schema.getPossibleTypes(declared) : [];
  const types = isPage(declared) ? [declared] : members.filter(isPage);
  if (!types.length) return undefined;
  // The arguments of a list of connections page that list, and none of its items.
  const isOne = !isList(field);
  return {
    types,
    lists: [...types, ...members.filter(isPage)].flatMap((type) => pagedLists(type, field)),
    hasSize: isOne && hasArgument(field, 'first'),
    canFollow:
      isOne &&
      hasArgument(field, 'after') &&
      types.every((type) => 'endCursor' in pageInfoOf(type)),
  };
}

export function hasCursors(page: GraphQLCompositeType): boolean {
  return 'cursor' in fieldsOf(fieldsOf(page)['edges']?.type);
}

export function isList({ type }: Definition): boolean {
  return isListType(getNullableType(type));
}

function pagedLists(page: GraphQLCompositeType, field: Definition): string[] {
  const lists = Object.values(fieldsOf(page)).filter(isList);
  const usual = lists.map(({ name }) => name).filter((name) => USUAL_LISTS.includes(name));
  if (usual.some((name) => name !== 'edges')) return usual;

  // Some schemas name the list for its items, as in `allFilms { films }`.
  const node = getNamedType(fieldsOf(fieldsOf(page)['edges']?.type)['node']?.type);
  const holdsItems = ({ type }: Definition): boolean =>
    usual.length ? getNamedType(type) === node : hasArgument(field, 'after');
  const [named, another] = lists.filter(holdsItems);
  return named && !another ? [...usual, named.name] : usual;
}

function pageInfoOf(page: GraphQLCompositeType): GraphQLFieldMap<unknown, unknown> {
  return fieldsOf(fieldsOf(page)['pageInfo']?.type);
}

function fieldsOf(type: GraphQLType | undefined): GraphQLFieldMap<unknown, unknown> {
  const named = getNamedType(type);
  return isObjectType(named) || isInterfaceType(named) ? named.getFields() : {};
}

function hasArgument({ args }: Definition, name: string): boolean {
  return args.some((argument) => argument.name === name);
}

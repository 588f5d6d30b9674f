import {
  getNamedType,
  getNullableType,
  isInterfaceType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';
import type { GraphQLArgument, GraphQLSchema } from 'graphql';

/** The `id` argument of Relay's `node` root, if the schema has that for this type. */
export function nodeArgument(schema: GraphQLSchema, typeName: string): GraphQLArgument | undefined {
  const root = schema.getQueryType()?.getFields()['node'];
  const [node, type] = [getNullableType(root?.type), schema.getType(typeName)];
  if (!root || !isInterfaceType(node) || !isObjectType(type) || !schema.isSubType(node, type))
    return undefined;
  // Only Relay's own form promises that an id names one object.
  if (getNamedType(node.getFields()['id']?.type)?.name !== 'ID') return undefined;
  const required = root.args.filter(isRequiredArgument);
  return required.every(({ name }) => name === 'id')
    ? root.args.find(({ name }) => name === 'id')
    : undefined;
}

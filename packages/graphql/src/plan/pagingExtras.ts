import type { FieldNode, GraphQLCompositeType, SelectionNode } from 'graphql';
import { hasCursors, type Connection } from '../operation/connections.js';
import { allFields, type ObjectPlan, type Paging } from './Plan.js';
import { fragmentOn, nameNode, plainField } from './selectionsOf.js';

type Extras = Pick<ObjectPlan, 'extras'> & Pick<Paging, 'pageInfos' | 'edges'>;

/** What only paging needs of a connection, and the keys that it has in the reply. */
export function pagingExtras({ types, canFollow }: Connection, below: ObjectPlan): Extras {
  const fields = allFields(below);
  // The operation may have given one of our keys an argument, a directive or another meaning.
  const isTaken = (key: string): boolean =>
    fields.some((field) => field.alias === key && (field.node || !below.common.includes(field)));

  function ask(
    type: GraphQLCompositeType,
    name: string,
    names: string[],
    keys: string[],
  ): FieldNode {
    let key = type === below.type ? name : `${name}Of${type.name}`;
    while (isTaken(key)) key += '_';
    keys.push(key);
    const selections = names.map((one) => plainField(one));
    return { ...plainField(name, selections), alias: key === name ? undefined : nameNode(key) };
  }

  const pageInfos: string[] = [];
  const edges: string[] = [];
  const extras = types.flatMap((type): SelectionNode[] => {
    const info = canFollow ? ['hasNextPage', 'endCursor'] : ['hasNextPage'];
    const asked = [ask(type, 'pageInfo', info, pageInfos)];
    // With each item's cursor, a connection inside one item can be followed without its neighbours.
    if (canFollow && below.hasUnanchoredPages && hasCursors(type))
      asked.push(ask(type, 'edges', ['cursor'], edges));
    return type === below.type ? asked : [fragmentOn(type.name, asked)];
  });
  return { extras, pageInfos, edges };
}

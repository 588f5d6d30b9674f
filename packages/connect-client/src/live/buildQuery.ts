import { argumentNode, nameNode, plainField } from '@liquid-pipette/graphql/internal';
import { Kind, OperationTypeNode, type ArgumentNode, type DocumentNode } from 'graphql';
import type { FieldNode, FragmentDefinitionNode, SelectionNode } from 'graphql';
import type { SelectionSetNode, ValueNode, VariableDefinitionNode } from 'graphql';
import type { DefinitionList, SchemaMap } from './SchemaMap.js';

/** One field at the root of a query. */
export interface Ask {
  /** `titles` are those whose house id is `id`. */
  of: 'title' | 'titles' | 'file' | DefinitionList['of'];
  id?: string;
  fields: readonly string[];
  /** Of a title: the fields of each of its files. */
  fileFields?: readonly string[];
  /** For a later page of a list. The first is asked for with published syntax only. */
  skip?: number;
}

const PAGE_SIZE = 100;

export function aliasOf(index: number): string {
  return `r${index.toString(36)}`;
}

/** One query for many records. Ids travel as variables, and records of one shape share a fragment. */
export function buildQuery(
  asks: readonly Ask[],
  map: SchemaMap,
  operationName?: string,
): { document: DocumentNode; variables: Record<string, unknown> } {
  const variables: Record<string, unknown> = {};
  const definitions: VariableDefinitionNode[] = [];
  const fragments = new Map<string, FragmentDefinitionNode>();
  const shapes = asks.map(({ of, fields, fileFields, skip }) =>
    JSON.stringify([of, fields, fileFields, skip]),
  );

  const roots = asks.map((ask, index): FieldNode => {
    const alias = nameNode(aliasOf(index));
    const key = `Query.${ask.of}`;
    if (ask.of === 'attributes' || ask.of === 'entityTypes') {
      const type = ask.of === 'attributes' ? 'Attribute' : 'EntityType';
      return { ...connection(map, key, select(map, type, ask.fields), ask.skip), alias };
    }
    const variable = { kind: Kind.VARIABLE, name: alias } as const;
    const by = ask.of === 'titles' ? 'houseId' : 'id';
    const type = { kind: Kind.NAMED_TYPE, name: nameNode(map.name(`${key}(${by}:)`)) } as const;
    definitions.push({
      kind: Kind.VARIABLE_DEFINITION,
      variable,
      type: { kind: Kind.NON_NULL_TYPE, type },
    });
    variables[alias.value] = ask.id;
    const argument = argumentAt(map.target(`${key}(${by})`).path, variable);
    if (ask.of === 'titles') {
      const ofTitle = select(map, 'Title', ask.fields);
      return { ...connection(map, key, ofTitle, ask.skip, [argument]), alias };
    }

    const shape = shapes[index] ?? '';
    let selections: readonly SelectionNode[];
    if (shapes.indexOf(shape) === shapes.lastIndexOf(shape)) selections = selectRecord(map, ask);
    else {
      const fragment = fragments.get(shape) ?? fragmentFor(map, ask, `F${fragments.size}`);
      fragments.set(shape, fragment);
      selections = [{ kind: Kind.FRAGMENT_SPREAD, name: fragment.name }];
    }
    return { ...field(map, key, selections, [argument]), alias };
  });

  const operation = {
    kind: Kind.OPERATION_DEFINITION,
    operation: OperationTypeNode.QUERY,
    name: operationName === undefined ? undefined : nameNode(operationName),
    variableDefinitions: definitions,
    selectionSet: selectionSet(roots),
  } as const;
  return {
    document: { kind: Kind.DOCUMENT, definitions: [operation, ...fragments.values()] },
    variables,
  };
}

/** A path such as `filter.houseId` leads into an input object. */
function argumentAt([name = '', ...inner]: readonly string[], value: ValueNode): ArgumentNode {
  const wrap = (held: ValueNode, key: string): ValueNode => ({
    kind: Kind.OBJECT,
    fields: [{ kind: Kind.OBJECT_FIELD, name: nameNode(key), value: held }],
  });
  return argumentNode(name, inner.reduceRight(wrap, value));
}

function fragmentFor(map: SchemaMap, ask: Ask, fragmentName: string): FragmentDefinitionNode {
  return {
    kind: Kind.FRAGMENT_DEFINITION,
    name: nameNode(fragmentName),
    typeCondition: {
      kind: Kind.NAMED_TYPE,
      name: nameNode(map.name(ask.of === 'title' ? 'Title' : 'File')),
    },
    selectionSet: selectionSet(selectRecord(map, ask)),
  };
}

function selectRecord(map: SchemaMap, { of, fields, fileFields, skip }: Ask): FieldNode[] {
  // The id is known already, so it is asked for only to see that the record exists.
  const wanted = fields.length || fileFields ? fields : ['id'];
  const own = select(map, of === 'title' ? 'Title' : 'File', wanted);
  return fileFields
    ? [...own, connection(map, 'Title.files', select(map, 'File', ['id', ...fileFields]), skip)]
    : own;
}

function select(map: SchemaMap, type: string, fields: readonly string[]): FieldNode[] {
  return fields.map((one) => {
    if (one !== 'attributes') return field(map, `${type}.${one}`);
    const values = field(map, 'Localized.values', select(map, 'Value', ['id', 'value']));
    return field(map, `${type}.${one}`, [field(map, 'Localized.locale'), values]);
  });
}

function connection(
  map: SchemaMap,
  key: string,
  ofNode: readonly FieldNode[],
  skip: number | undefined,
  filter: readonly ArgumentNode[] = [],
): FieldNode {
  const paging = Object.entries(skip ? { first: PAGE_SIZE, skip } : {}).map(([argument, value]) =>
    argumentNode(map.name(`Connection(${argument})`), { kind: Kind.INT, value: String(value) }),
  );
  return field(
    map,
    key,
    [field(map, 'Connection.count'), field(map, 'Connection.nodes', ofNode)],
    [...filter, ...paging],
  );
}

/** The nested fields of a map entry. Arguments and the selection go on the innermost. */
function field(
  map: SchemaMap,
  key: string,
  below?: readonly SelectionNode[],
  args?: ArgumentNode[],
): FieldNode {
  const { path, selection } = map.target(key);
  const innermost: FieldNode = {
    kind: Kind.FIELD,
    name: nameNode(path.at(-1) ?? ''),
    arguments: args,
    selectionSet: below ? selectionSet(below) : selection,
  };
  return path.slice(0, -1).reduceRight((inner, outer) => plainField(outer, [inner]), innermost);
}

function selectionSet(selections: readonly SelectionNode[]): SelectionSetNode {
  return { kind: Kind.SELECTION_SET, selections };
}

import { Kind, OperationTypeNode, print, visit } from 'graphql';
import type { DocumentNode, SelectionNode, VariableDefinitionNode } from 'graphql';
import type { Operation } from '../operation/Operation.js';

export interface Query {
  document: DocumentNode;
  text: string;
  /** Those that it uses. No other is declared. */
  variables: readonly VariableDefinitionNode[];
}

/** @param ours The variables for cursors and ids. */
export function queryOf(
  operation: Operation,
  selections: readonly SelectionNode[],
  ours: readonly VariableDefinitionNode[] = [],
): Query {
  const { name, directives } = operation.definition ?? {};
  const bare = {
    kind: Kind.OPERATION_DEFINITION,
    operation: OperationTypeNode.QUERY,
    name,
    directives,
    selectionSet: { kind: Kind.SELECTION_SET, selections },
  } as const;
  const used = new Set<string>();
  visit(bare, { Variable: (variable) => void used.add(variable.name.value) });
  const variables = [...operation.variables.values(), ...ours].filter(({ variable }) =>
    used.has(variable.name.value),
  );
  const document: DocumentNode = {
    kind: Kind.DOCUMENT,
    definitions: [{ ...bare, variableDefinitions: variables }],
  };
  return { document, variables, text: print(document) };
}

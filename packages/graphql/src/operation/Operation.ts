import { PipetteError } from '@liquid-pipette/core';
import * as graphql from 'graphql';
import { GraphQLError, isAbstractType, isObjectType, Kind, parse, Source, validate } from 'graphql';
import type {
  DirectiveNode,
  DocumentNode,
  FieldNode,
  FragmentDefinitionNode,
  GraphQLCompositeType,
} from 'graphql';
import type { GraphQLObjectType, GraphQLSchema, OperationDefinitionNode } from 'graphql';
import type { SelectionSetNode, VariableDefinitionNode } from 'graphql';
import type { Paging } from '../paging/Pager.js';
import { Pagers } from '../paging/Pagers.js';
import { asPipetteError, locate } from './graphqlFaults.js';

/** The text of an operation, with its file's name for messages, or its parsed form. */
export type OperationInput = string | { text: string; file: string } | DocumentNode;

/** What the operation says of one value. It is empty where it says nothing. */
export type Given = readonly SelectionSetNode[];

export interface GivenField {
  node: FieldNode;
  below: Given;
}

const RULE = 'invalid-operation';

/** Leaving out fields is the point, and an argument is needed only if the template reads its field. */
const WAIVED: ReadonlySet<unknown> = new Set([
  graphql.ScalarLeafsRule,
  graphql.ProvidedRequiredArgumentsRule,
  graphql.NoUnusedVariablesRule,
  graphql.NoUnusedFragmentsRule,
  // A fragment that includes itself gives arguments at every level of a recursion.
  graphql.NoFragmentCyclesRule,
]);

/** The user's query, which names the roots and gives arguments. */
export class Operation {
  readonly rootType: GraphQLObjectType;
  readonly definition: OperationDefinitionNode | undefined;
  readonly variables: ReadonlyMap<string, VariableDefinitionNode>;
  readonly pagers: Pagers;
  /** It goes beyond the roots, and so can stand for a shape. */
  readonly listsFields: boolean;
  readonly #fragments = new Map<string, FragmentDefinitionNode>();

  /** @param input Without it, every field of the Query type is a root. */
  constructor(
    readonly schema: GraphQLSchema,
    input: OperationInput | undefined,
    paging?: Paging,
  ) {
    const rootType = schema.getQueryType();
    if (!rootType)
      throw PipetteError.environment('invalid-schema', 'The GraphQL schema has no Query type.');
    this.rootType = rootType;
    this.pagers = new Pagers(schema, paging);

    const document = input === undefined ? undefined : parseOperation(input);
    this.definition = document && onlyQueryOf(document);
    const errors =
      document &&
      validate(
        schema,
        document,
        graphql.specifiedRules.filter((rule) => !WAIVED.has(rule)),
      );
    if (errors?.length) throw asPipetteError(RULE, errors);
    for (const one of document?.definitions ?? []) {
      if (one.kind === Kind.FRAGMENT_DEFINITION) this.#fragments.set(one.name.value, one);
    }
    const declared = this.definition?.variableDefinitions ?? [];
    this.variables = new Map(declared.map((one) => [one.variable.name.value, one]));
    const roots = [...this.fieldsOf(this.roots, rootType).values()];
    this.listsFields = roots.some(({ below }) => below.length > 0);
  }

  get roots(): Given {
    return this.definition ? [this.definition.selectionSet] : [];
  }

  /** The fields that are given for every value of `type`, by their key in the reply. */
  fieldsOf(given: Given, type: GraphQLCompositeType): Map<string, GivenField> {
    const fields = new Map<string, GivenField>();
    const sets = new Set(given);
    for (const { selections } of sets) {
      for (const node of selections) {
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          const below = [
            ...(fields.get(key)?.below ?? []),
            ...(node.selectionSet ? [node.selectionSet] : []),
          ];
          fields.set(key, { node, below });
          continue;
        }
        const fragment =
          node.kind === Kind.INLINE_FRAGMENT ? node : this.#fragments.get(node.name.value);
        if (fragment && this.#covers(fragment.typeCondition?.name.value, type))
          sets.add(fragment.selectionSet);
      }
    }
    return fields;
  }

  #covers(condition: string | undefined, type: GraphQLCompositeType): boolean {
    if (condition === undefined || condition === type.name) return true;
    const wider = this.schema.getType(condition);
    return isAbstractType(wider) && isObjectType(type) && this.schema.isSubType(wider, type);
  }
}

/** Parses it, and refuses all but one query. That needs no schema, so it can come before any request. */
export function parseOperation(input: OperationInput): DocumentNode {
  try {
    const isParsed = typeof input === 'object' && 'kind' in input;
    const document = isParsed
      ? input
      : parse(typeof input === 'string' ? input : new Source(input.text, input.file));
    onlyQueryOf(document);
    graphql.visit(document, { InlineFragment: refuseCondition, FragmentSpread: refuseCondition });
    return document;
  } catch (error) {
    throw error instanceof GraphQLError ? asPipetteError(RULE, [error]) : error;
  }
}

/** The query has fragments of its own, so a condition on one of the user's would be lost. */
function refuseCondition({ directives }: { directives?: readonly DirectiveNode[] }): void {
  const condition = directives?.find(({ name }) => ['skip', 'include'].includes(name.value));
  if (!condition) return;
  const message = `@${condition.name.value} cannot be used on a fragment here. Put it on each of the fields.`;
  throw PipetteError.environment(RULE, message, locate(condition));
}

function onlyQueryOf({ definitions }: DocumentNode): OperationDefinitionNode {
  const operations = definitions.filter((one) => one.kind === Kind.OPERATION_DEFINITION);
  const other = operations.find(({ operation }) => operation !== graphql.OperationTypeNode.QUERY);
  if (other) {
    const message = `This is a ${other.operation}, and Pipette sends only queries, since it may send one more than once.`;
    throw PipetteError.environment(RULE, message, locate(other));
  }
  const [query, second] = operations;
  if (query && !second) return query;
  const message =
    'The operation must be exactly one query, such as "query ($id: ID!) { order(id: $id) }".';
  throw PipetteError.environment(RULE, message, locate(second ?? definitions[0]));
}

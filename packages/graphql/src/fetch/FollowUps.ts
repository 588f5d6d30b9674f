import { getOrCreate, isRecord, type Data } from '@liquid-pipette/core/internal';
import { Kind, parseType } from 'graphql';
import type {
  FieldNode,
  GraphQLInputType,
  SelectionNode,
  VariableDefinitionNode,
  VariableNode,
} from 'graphql';
import type { Operation } from '../operation/Operation.js';
import { nodeArgument } from '../plan/nodeRoot.js';
import type { FieldPlan } from '../plan/Plan.js';
import { argumentNode, fieldNode, fragmentOn, nameNode, plainField } from '../plan/selectionsOf.js';
import { fieldOf } from './replyValues.js';
import type { Page, Spot, Unfinished } from './Spot.js';

/** One root field that leads to what is unfinished. */
export interface FollowUp {
  root: FieldNode;
  /** From the value of that root to the owner. */
  path: readonly (string | number)[];
  /** It starts at Relay's `node` root, and not where the first request did. */
  isAnchored: boolean;
  /** It leads to the owner's neighbours in a list as well. */
  isShared: boolean;
}

interface Asked {
  field: FieldPlan;
  node: FieldNode;
}

/** Writes follow-ups. Equal values share a variable, so that equal follow-ups have equal text. */
export class FollowUps {
  readonly definitions: VariableDefinitionNode[] = [];
  readonly values: Data = {};
  readonly #variables = new Map<string, VariableNode>();

  constructor(private readonly operation: Operation) {}

  /** Builds the query from the inside out: from the unfinished field up to a root that leads to it. */
  for({ owner, field, next, isUnanchored }: Unfinished): FollowUp {
    // A page is asked of one owner. A recursion goes on for all of its neighbours in one go.
    const isOfOne = next !== undefined;
    let node = this.#field(field, undefined, next?.page);
    let asked: Asked[] = [{ field, node }];
    if (owner.id) asked.unshift({ field: owner.id.field, node: fieldNode(owner.id.field) });
    let path: (string | number)[] = [];
    let narrowed: Page | undefined;
    let isShared = false;

    for (let spot = owner; spot.way; spot = spot.way.owner) {
      const selections = asked.map((one) => inItsFragment(spot, one));
      const root = isOfOne && !isUnanchored ? this.#byId(spot, selections) : undefined;
      if (root) return { root, path, isAnchored: true, isShared };

      const { way } = spot;
      node = this.#field(way.field, selections, narrowed ?? way.page);
      asked = [{ field: way.field, node }];
      narrowed = isOfOne ? pageOfOneItem(spot) : undefined;
      isShared ||= !narrowed && way.indexes.length > 0;
      path = [
        ...(way.owner.way ? [way.field.alias] : []),
        ...(narrowed ? [0] : way.indexes),
        ...path,
      ];
    }
    return { root: node, path, isAnchored: false, isShared };
  }

  /** Outside a list, the way from the root is as short, and asks only for what the user named. */
  #byId(spot: Spot, selections: readonly SelectionNode[]): FieldNode | undefined {
    const argument =
      spot.id && isInList(spot) && nodeArgument(this.operation.schema, spot.typeName);
    if (!argument) return undefined;
    const id = argumentNode('id', this.#variable('id', spot.id?.value, argument.type));
    return {
      ...plainField('node', [fragmentOn(spot.plan.type.name, selections)]),
      arguments: [id],
    };
  }

  #field(
    field: FieldPlan,
    selections: readonly SelectionNode[] | undefined,
    page: Page | undefined,
  ): FieldNode {
    const type = field.definition.args.find(({ name }) => name === 'after')?.type;
    const after =
      type && page?.after !== undefined ? this.#variable('after', page.after, type) : undefined;
    return fieldNode(field, selections, { first: page?.first, after });
  }

  #variable(stem: string, value: unknown, type: GraphQLInputType): VariableNode {
    const key = JSON.stringify([stem, String(type), value]);
    return getOrCreate(this.#variables, key, () => {
      let name = `${stem}${this.#variables.size + 1}`;
      while (this.operation.variables.has(name)) name += '_';
      const variable: VariableNode = { kind: Kind.VARIABLE, name: nameNode(name) };
      this.definitions.push({
        kind: Kind.VARIABLE_DEFINITION,
        variable,
        type: parseType(String(type), { noLocation: true }),
      });
      this.values[name] = value;
      return variable;
    });
  }
}

function isInList({ way }: Spot): boolean {
  return !!way && (way.indexes.length > 0 || isInList(way.owner));
}

/** A field of an interface stays on the interface, since a concrete type may narrow the field's type. */
function inItsFragment({ plan, typeName }: Spot, { field, node }: Asked): SelectionNode {
  return plan.common.some(({ key }) => key === field.key) ? node : fragmentOn(typeName, [node]);
}

/** For an item of a connection, the page that holds only it. */
function pageOfOneItem({ way }: Spot): Page | undefined {
  const [index] = way?.indexes ?? [];
  const connection = way?.owner.way;
  if (!way || index === undefined || !connection?.field.paging?.lists.includes(way.field.alias))
    return undefined;
  const { cursors } = way.owner;
  if (connection.field.paging.first === undefined || (index > 0 && cursors?.[index - 1] == null))
    return undefined;
  return { first: 1, after: index ? cursors?.[index - 1] : connection.page?.after };
}

/** The owner in a follow-up's reply, if it is still the same object. */
export function findOwner(
  { owner }: Unfinished,
  { path }: FollowUp,
  rootValue: unknown,
): Data | undefined {
  const found = path.reduce<unknown>(stepInto, rootValue);
  if (!isRecord(found)) return undefined;
  return !owner.id || fieldOf(found, owner.id.field.alias) === owner.id.value ? found : undefined;
}

function stepInto(value: unknown, step: string | number): unknown {
  if (typeof step === 'string') return fieldOf(value, step);
  return Array.isArray(value) ? value[step] : undefined;
}

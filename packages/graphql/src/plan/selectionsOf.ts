import { Kind, print } from 'graphql';
import type {
  ArgumentNode,
  FieldNode,
  InlineFragmentNode,
  NameNode,
  SelectionNode,
  ValueNode,
} from 'graphql';
import type { FieldPlan, ObjectPlan } from './Plan.js';

/** The arguments that pick a page of a connection. They take the place of the operation's. */
export interface PageArguments {
  first?: number;
  after?: ValueNode;
}

/** Beside our cursor, these would skip items at the start of every page. */
const SKIPS = ['offset', 'skip'];

export function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}

export function plainField(name: string, selections?: readonly SelectionNode[]): FieldNode {
  const selectionSet = selections && ({ kind: Kind.SELECTION_SET, selections } as const);
  return { kind: Kind.FIELD, name: nameNode(name), selectionSet };
}

export function argumentNode(name: string, value: ValueNode): ArgumentNode {
  return { kind: Kind.ARGUMENT, name: nameNode(name), value };
}

export function fragmentOn(type: string, selections: readonly SelectionNode[]): InlineFragmentNode {
  return {
    kind: Kind.INLINE_FRAGMENT,
    typeCondition: { kind: Kind.NAMED_TYPE, name: nameNode(type) },
    selectionSet: { kind: Kind.SELECTION_SET, selections },
  };
}

/** No resolver runs for it, and the alias keeps it short in a list that is only counted. */
const PRESENCE: FieldNode = { ...plainField('__typename'), alias: nameNode('_') };

export function selectionsOf(plan: ObjectPlan): SelectionNode[] {
  const { common, byType, extras } = plan;
  const needsType = plan.needsType && !common.some(({ alias }) => alias === '__typename');
  const selections = [
    ...(needsType ? [plainField('__typename')] : []),
    ...common.map((field) => fieldNode(field)),
    ...Array.from(byType, ([name, fields]) =>
      fragmentOn(
        name,
        fields.map((field) => fieldNode(field)),
      ),
    ),
  ];
  const merged = extras.reduce(mergeInto, selections);
  return merged.length ? merged : [PRESENCE];
}

/** The server would merge two selections of one field too, but the query reads better this way. */
function mergeInto(selections: readonly SelectionNode[], extra: SelectionNode): SelectionNode[] {
  const isSame = (one: SelectionNode): one is FieldNode =>
    one.kind === Kind.FIELD &&
    extra.kind === Kind.FIELD &&
    !one.alias &&
    !extra.alias &&
    one.name.value === extra.name.value;
  const same = selections.find(isSame);
  if (!same) return [...selections, extra];
  if (!same.selectionSet || extra.kind !== Kind.FIELD) return [...selections];
  const own = same.selectionSet.selections.filter((one) => one !== PRESENCE);
  const below = (extra.selectionSet?.selections ?? []).reduce(mergeInto, own);
  return selections.map((one) =>
    one === same ? { ...same, selectionSet: plainField('', below).selectionSet } : one,
  );
}

export function fieldNode(
  field: FieldPlan,
  selections: readonly SelectionNode[] | undefined = field.below && selectionsOf(field.below),
  { first = field.paging?.first, after }: PageArguments = {},
): FieldNode {
  const { alias, definition, node } = field;
  const ours = [
    ...(first === undefined
      ? []
      : [argumentNode('first', { kind: Kind.INT, value: String(first) })]),
    ...(after ? [argumentNode('after', after)] : []),
  ];
  const replaced = [...ours.map(({ name }) => name.value), ...(after ? SKIPS : [])];
  const theirs = node?.arguments?.filter(({ name }) => !replaced.includes(name.value));
  return {
    ...plainField(definition.name, selections),
    alias: alias === definition.name ? undefined : nameNode(alias),
    arguments: [...(theirs ?? []), ...ours],
    directives: node?.directives,
  };
}

/** Two fields with one key may stand in different fragments only if their replies look alike. */
export function replyShapeOf({ definition, below }: FieldPlan): string {
  return (
    String(definition.type) +
    (below
      ? selectionsOf(below)
          .map((one) => print(one))
          .join()
      : '')
  );
}

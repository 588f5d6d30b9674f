import type { Analysis, DataPath } from '../analysis/Analysis.js';
import type { Comparison, FilterOperands, Possibilities } from '../analysis/Details.js';
import { detailsOf } from '../analysis/report/buildAnalysis.js';
import type { RuleContext } from '../kinds/Rule.js';
import type { MeantType } from '../language/FilterRow.js';
import { FILTERS } from '../language/filters.js';
import { noteRequired } from './noteRequired.js';
import type { Literal, UseTree } from './UseTree.js';

/** Adds what one template does with its data. */
export function noteUses(root: UseTree, context: RuleContext): void {
  const { analysis, kind } = context;
  for (const steps of Object.values(kind.analysis?.aliases ?? {})) if (kind.roots) root.at(steps);
  noteReferences(root, analysis);
  // These add what signatures read. A root that nobody wrote is only where `where` may fall back to.
  for (const { steps } of analysis.needs) {
    const isCount = steps.at(-1) === 'size' || steps.at(-1) === 'length';
    if (!isCount && root.children.has(JSON.stringify(steps[0]))) root.at(steps);
  }
  noteOutputs(root, context);
  const { filters, comparisons } = detailsOf(analysis);
  for (const filter of filters) noteFilter(root, filter);
  for (const comparison of comparisons) noteComparison(root, comparison);
  noteRequired(root, analysis);
}

function treesOf(root: UseTree, paths: readonly DataPath[] = []): UseTree[] {
  return paths.map(({ steps }) => root.at(steps));
}

function noteReferences(root: UseTree, { references, locals }: Analysis): void {
  const assigned = new Set(locals.names);
  for (const { resolved, role, tag, within, segments, scope } of references) {
    for (const tree of treesOf(root, resolved)) {
      tree.isLooped ||= role === 'loop';
      tree.isTested ||= role === 'test';
    }
    // As `total` in `assign total = total | plus: 1`, inside a loop.
    const name = String(segments[0]);
    const isIn = (outer: string): boolean => within.some((construct) => construct.tag === outer);
    const isBuiltUp = assigned.has(name) && isIn('for') && (tag === 'assign' || isIn('capture'));
    if (isBuiltUp && scope === 'global' && segments.length === 1)
      root.child(name).isAccumulated = true;
  }
}

function noteOutputs(root: UseTree, context: RuleContext): void {
  const { printed } = detailsOf(context.analysis);
  for (const [output, value] of printed) {
    const { places } = context.format === 'json' ? context.landingOf(output) : { places: [] };
    for (const tree of treesOf(root, [...value.paths, ...(value.items?.paths ?? [])])) {
      tree.meant.add('scalar');
      tree.isUnquoted ||= places.includes('value');
    }
  }
}

function noteFilter(root: UseTree, { builtIn, input, args }: FilterOperands): void {
  const row = FILTERS.get(builtIn);
  const mean = ({ paths }: Possibilities, type: MeantType | 'sized' | undefined): void => {
    if (type) for (const { steps } of paths) root.at(steps).meant.add(type);
  };
  const takes = row?.takes;
  if (takes !== 'sequence' && takes !== 'object' && takes !== 'any') mean(input, takes);
  args.forEach((argument, at) => mean(argument, row?.args?.[at]?.type));

  const trees = treesOf(root, input.paths);
  const items = treesOf(root, input.items?.paths);
  const itemType = typeOfItems(builtIn, args.length);
  if (itemType) {
    items.push(...trees.map((tree) => tree.child({ each: 'item' })));
    for (const item of items) item.meant.add(itemType);
  }

  const [first] = literalsIn(args[0]);
  for (const tree of trees) {
    if (builtIn === 'split' && typeof first === 'string') tree.separator ??= first;
    if (builtIn === 'sum' && typeof first === 'string')
      tree.child({ each: 'item' }).at(first.split('.')).meant.add('number');
    tree.isFiltered ||= !!row?.picksSome;
  }
}

/** What a filter takes the items of its input for, if it reads the items themselves. */
function typeOfItems(builtIn: string | undefined, argumentCount: number): MeantType | undefined {
  if (builtIn === 'join') return 'scalar';
  return builtIn === 'sum' && !argumentCount ? 'number' : undefined;
}

function noteComparison(root: UseTree, { operator, left, right }: Comparison): void {
  const sides = [
    [left, right, operator],
    [right, left, mirrored(operator)],
  ] as const;
  for (const [side, other, relation] of sides) {
    for (const { steps } of side.paths) {
      const tree = root.at(steps);
      for (const literal of literalsIn(other)) noteLiteral(tree, relation, literal);
      if (other.made === 'number' && relation !== 'contains') tree.meant.add('number');
      if (relation === 'contains') tree.meant.add('sized');
      if (/^[<>]/.test(relation)) tree.meant.add('scalar');
      for (const path of relation === '==' || relation === '!=' ? other.paths : [])
        tree.comparedWith.set(root.at(path.steps), relation === '==');
    }
  }
}

/** The relation, seen from its right side. */
function mirrored(operator: string): string {
  if (operator === 'contains') return 'in';
  return operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
}

function noteLiteral(tree: UseTree, relation: string, literal: Literal): void {
  if (relation === 'contains') {
    tree.contains.add(literal);
    return;
  }
  if (typeof literal === 'string') tree.meant.add('text');
  else tree.meant.add(typeof literal === 'number' ? 'number' : 'boolean');
  if (relation === '!=') tree.differs.add(literal);
  else if (relation === '==' || relation === 'in') tree.equals.add(literal);
  else if (typeof literal === 'number') {
    const margin = relation.endsWith('=') ? 0 : 1;
    if (relation.startsWith('>')) tree.min = Math.max(tree.min, literal + margin);
    else tree.max = Math.min(tree.max, literal - margin);
  }
}

/** The empty text is left out: it is how authors test for a missing value. */
function literalsIn(value: Possibilities | undefined): Literal[] {
  const isLiteral = (held: unknown): held is Literal =>
    held !== '' && ['string', 'number', 'boolean'].includes(typeof held);
  return value?.constants.flat().filter(isLiteral) ?? [];
}

import type { Analysis, Selection } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { GraphQLSchema } from 'graphql';
import { Operation, type OperationInput } from '../operation/Operation.js';
import type { ObjectPlan } from './Plan.js';
import { planRoot, type PlanSettings } from './Planner.js';
import { queryOf, type Query } from './queryOf.js';
import { selectionsOf } from './selectionsOf.js';
import { withoutFallback } from './withoutFallback.js';

export interface Template {
  selection: Selection;
  /** Is read only after a problem, since its report takes time. */
  analysis?: Analysis;
}

export interface RootPlan extends PlanSettings {
  root: ObjectPlan;
  query: Query;
}

export const DEFAULT_PAGE_SIZE = 100;
const MAX_OPERATIONS = 100;

const operations = new WeakMap<GraphQLSchema, Map<unknown, Operation>>();
const plans = new WeakMap<Operation, WeakMap<Selection, Map<number, RootPlan>>>();

/** An application may make a source for each request, with the same operation. */
export function operationFor(schema: GraphQLSchema, input: OperationInput | undefined): Operation {
  const known = getOrCreate(operations, schema, () => new Map<unknown, Operation>());
  const key = typeof input === 'object' && 'text' in input ? `${input.file}\0${input.text}` : input;
  const operation = known.get(key) ?? new Operation(schema, input);
  if (known.size >= MAX_OPERATIONS && !known.has(key)) known.clear();
  known.set(key, operation);
  return operation;
}

/** A compiled template has one selection, and so is planned once. */
export function planFor(settings: PlanSettings, template: Template): RootPlan {
  const { operation, pageSize } = settings;
  const { selection } = template;
  const bySelection = getOrCreate(
    plans,
    operation,
    () => new WeakMap<Selection, Map<number, RootPlan>>(),
  );
  const bySize = getOrCreate(bySelection, selection, () => new Map<number, RootPlan>());
  return getOrCreate(bySize, pageSize, () => {
    const root = rootFor(settings, template);
    return { operation, pageSize, root, query: queryOf(operation, selectionsOf(root)) };
  });
}

function rootFor(settings: PlanSettings, { selection, analysis }: Template): ObjectPlan {
  try {
    return planRoot(settings, selection);
  } catch (fault) {
    const smaller = withoutFallback(selection, fault, analysis);
    if (!smaller) throw fault;
    return rootFor(settings, { selection: smaller, analysis });
  }
}

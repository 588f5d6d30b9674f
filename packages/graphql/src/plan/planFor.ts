import type { Analysis, Selection } from '@liquid-pipette/core';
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
  const known = operations.get(schema) ?? new Map<unknown, Operation>();
  operations.set(schema, known);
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
  const bySelection = plans.get(operation) ?? new WeakMap<Selection, Map<number, RootPlan>>();
  const bySize = bySelection.get(selection) ?? new Map<number, RootPlan>();
  plans.set(operation, bySelection.set(selection, bySize));
  let plan = bySize.get(pageSize);
  if (!plan) {
    const root = rootFor(settings, template);
    plan = { operation, pageSize, root, query: queryOf(operation, selectionsOf(root)) };
    bySize.set(pageSize, plan);
  }
  return plan;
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

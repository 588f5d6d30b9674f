import type { Analysis, Location, Use } from '@liquid-pipette/core';
import { extentOf, shownPaths, type ShownPath, type ShownStep } from './shownPaths.js';

/** One step of the paths that a template fetches. */
export interface FetchedNode {
  label: string;
  /** `whole`, `keys` or `anything`, when more is fetched than the children show. */
  extent?: Use;
  /** Of a list: how much of it is needed, if not all. */
  bound?: string;
  /** The children are needed here and at every depth. */
  isRecursive: boolean;
  /** Where the template needs this very path. */
  locations: Location[];
  children: FetchedNode[];
}

interface Branch {
  step: ShownStep;
  children: Map<string, Branch>;
  paths: ShownPath[];
}

/** @param roots The only roots to show. */
export function fetchedTree(analysis: Analysis, roots?: readonly string[]): FetchedNode[] {
  const needs = analysis.needs.filter(
    ({ steps: [first] }) => !roots || typeof first !== 'string' || roots.includes(first),
  );
  const top: Branch = { step: { label: '' }, children: new Map(), paths: [] };
  for (const path of shownPaths(needs, analysis.selection)) {
    const steps = path.steps.length ? path.steps : [{ label: '(all data)' }];
    steps.reduce(childOf, top).paths.push(path);
  }
  return toNode(top).children;
}

function childOf(branch: Branch, step: ShownStep): Branch {
  const child = branch.children.get(step.label) ?? { step, children: new Map(), paths: [] };
  // Folding can bring together lists with different bounds.
  if (child.step.bound !== step.bound) child.step = { ...step, bound: undefined };
  branch.children.set(step.label, child);
  return child;
}

function toNode({ step, children, paths }: Branch): FetchedNode {
  return {
    label: step.label,
    extent: extentOf(paths.flatMap(({ uses }) => uses)),
    bound: step.bound,
    isRecursive: !!step.routes,
    locations: paths.flatMap(({ locations }) => locations),
    children: Array.from(children.values(), toNode),
  };
}

import type { Analysis, CompileOptions, Location, Use } from '@liquid-pipette/core';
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

export type TreeOptions = Pick<CompileOptions, 'kind' | 'globals'>;

/** What a render with these options reads. */
export function fetchedTree(analysis: Analysis, { kind, globals }: TreeOptions): FetchedNode[] {
  // For a key that an item lacks, `where` reads a root, but only if the data is the globals too.
  const isRead = (root: string): boolean => !!globals || analysis.globals.names.includes(root);
  const needs = analysis.needs.filter(
    ({ steps: [first] }) =>
      typeof first !== 'string' || ((kind?.roots?.includes(first) ?? true) && isRead(first)),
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

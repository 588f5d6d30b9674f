import type { MeantType } from '../language/FilterRow.js';
import { getOrCreate } from '../objects.js';
import type { Step } from '../selection/Selection.js';

export type Literal = string | number | boolean;

/** What templates do with the value at one path. */
export class UseTree {
  readonly children = new Map<string, { step: Step; tree: UseTree }>();
  /** `sized` is text, a list or an object. */
  readonly meant = new Set<MeantType | 'boolean' | 'sized'>();
  /** The literals that it is hoped to equal, not to equal, and to contain. */
  readonly equals = new Set<Literal>();
  readonly differs = new Set<Literal>();
  readonly contains = new Set<Literal>();
  /** Other data that it is compared with, and whether it is hoped to be equal. */
  readonly comparedWith = new Map<UseTree, boolean>();
  min = -Infinity;
  max = Infinity;
  /** What it is split at. */
  separator: string | undefined;
  isLooped = false;
  isTested = false;
  isRequired = false;
  /** Only some of its items are used, so nothing is required of each. */
  isFiltered = false;
  /** It is printed where JSON takes a value, with no quotes. */
  isUnquoted = false;
  /** A loop builds it up, so data would only get in the way. */
  isAccumulated = false;

  child(step: Step): UseTree {
    return getOrCreate(this.children, JSON.stringify(step), () => ({ step, tree: new UseTree() }))
      .tree;
  }

  at(steps: readonly Step[]): UseTree {
    return steps.reduce((tree: UseTree, step) => tree.child(step), this);
  }
}

import type { Span } from '../../diagnostics/Span.js';
import { getOrCreate } from '../../objects.js';
import type { Need, Route, Step } from '../../selection/Selection.js';
import type { DataPath } from '../Analysis.js';
import type { Values } from './Values.js';

const INPUT = 'input';

/** A place in the data. Paths form a trie, so equal paths are one object. */
export class Path {
  readonly depth: number;
  /** A bit for each `Use` made of it. */
  uses = 0;
  /** If it is a list, how many of its first items are ever taken. */
  rows = 0;
  /** If it is a length that is compared with known numbers, from where on the results are the same. */
  upTo = 0;
  /** The statements that need it. */
  neededAt: Span[] | undefined;
  /** Of those, the ones that need all that is beneath it. */
  wholeAt: Set<Span> | undefined;
  /** How many enclosing conditions have found this path, or one beneath it, to be there. */
  impliedBy = 0;
  /** How many of those tested this very path. */
  testedBy = 0;
  /** `joinPaths` marks paths here, to find those that it already has without making a `Set`. */
  stamp = 0;
  /** The set that holds only this path. `set.paths[0].alone === set` is a quick test for the usual case. */
  alone: Values | undefined;
  /** Memos of the report. A field is cheaper than a map with an entry for every path. */
  need: Need | undefined;
  described: DataPath | undefined;
  // Most paths have one child or none, and so need no map.
  #first: Path | undefined;
  #children: Map<Step, Path> | undefined;

  constructor(
    readonly parent?: Path,
    readonly step: Step = '',
  ) {
    // An input counts as one step, as a root name does.
    const startDepth = this.isInput ? 1 : 0;
    this.depth = parent ? parent.depth + 1 : startDepth;
  }

  /** Stands for whatever data a caller gives to a partial. It starts a trie of its own. */
  static ofInput(): Path {
    return new Path(undefined, INPUT);
  }

  get isInput(): boolean {
    return !this.parent && this.step === INPUT;
  }

  /** Wildcards must be the shared constants, and recursive steps come from `repeat`. */
  child(step: Step): Path {
    this.#first ??= new Path(this, step);
    if (this.#first.step === step) return this.#first;
    const children = (this.#children ??= new Map<Step, Path>());
    return getOrCreate(children, step, () => new Path(this, step));
  }

  repeat(routes: readonly Route[]): Path {
    const key = JSON.stringify(routes);
    for (const child of [this.#first, ...(this.#children?.values() ?? [])]) {
      if (child?.routes && JSON.stringify(child.routes) === key) return child;
    }
    return this.child({ repeat: routes });
  }

  /** A step of another trie, taken in this one. */
  follow(step: Step): Path {
    return typeof step === 'object' && 'repeat' in step
      ? this.repeat(step.repeat)
      : this.child(step);
  }

  /** The routes of a recursive step. */
  get routes(): readonly Route[] | undefined {
    return typeof this.step === 'object' && 'repeat' in this.step ? this.step.repeat : undefined;
  }

  /** The steps from `ancestor` to here, or nothing if it is not an ancestor. */
  stepsFrom(ancestor: Path): Step[] | undefined {
    if (this === ancestor) return [];
    if (this.depth <= ancestor.depth) return undefined;
    const steps = this.parent?.stepsFrom(ancestor);
    steps?.push(this.step);
    return steps;
  }
}

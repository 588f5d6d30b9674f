import type { Need, Route, Step } from '../../selection/Selection.js';
import type { DataPath } from '../Analysis.js';
import type { Span } from '../report/Span.js';
import type { Values } from './Values.js';

/** A place in the data. Paths form a trie, so equal paths are one object. */
export class Path {
  readonly depth: number;
  /** A bit for each `Use` made of it. */
  uses = 0;
  /** The statements that need it. */
  neededAt: Span[] | undefined;
  /** How many enclosing conditions have found this path, or one beneath it, to be there. */
  impliedBy = 0;
  /** How many of those tested this very path. */
  testedBy = 0;
  /** Scratch space that makes set union linear. */
  stamp = 0;
  /** The set that holds only this path. */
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
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Wildcards must be the shared constants, and recursive steps come from `repeat`. */
  child(step: Step): Path {
    this.#first ??= new Path(this, step);
    if (this.#first.step === step) return this.#first;
    const children = (this.#children ??= new Map<Step, Path>());
    let child = children.get(step);
    if (!child) children.set(step, (child = new Path(this, step)));
    return child;
  }

  repeat(routes: readonly Route[]): Path {
    const key = JSON.stringify(routes);
    for (const child of [this.#first, ...(this.#children?.values() ?? [])]) {
      if (child?.routes && JSON.stringify(child.routes) === key) return child;
    }
    return this.child({ repeat: routes });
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

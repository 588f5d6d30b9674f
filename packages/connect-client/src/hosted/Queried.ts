import type { Step } from '@liquid-pipette/core';
import { kindsAt } from './modelFacts.js';
import type { PathUse } from './pathUses.js';

const ANY_KEY = Symbol('any key');

/** The tree of paths that hosted Connect finds in a template, and so fetches. */
export class Queried {
  readonly children = new Map<string | symbol, Queried>();
  /** A path ends here. If this is a list, it is assumed to come with all of its items. */
  named = false;

  static of(uses: readonly PathUse[]): Queried {
    const root = new Queried();
    for (const { spot, fetched } of uses) if (!spot) root.#add(fetched);
    return root;
  }

  #add(steps: readonly Step[], from = 0): void {
    const step = steps[from];
    if (step === undefined) this.named = true;
    else if (isRepeat(step)) this.#add(steps, from + 1);
    else {
      const key = typeof step === 'object' ? ANY_KEY : String(step);
      const child = this.children.get(key) ?? new Queried();
      this.children.set(key, child);
      child.#add(steps, from + 1);
    }
  }

  at(key: string): Queried[] {
    return [this.children.get(key), this.children.get(ANY_KEY)].filter(
      (child) => child !== undefined,
    );
  }

  has(steps: readonly Step[], from = 0): boolean {
    const step = steps[from];
    // Naming one item of a list does not bring the others.
    if (step === undefined) return this.named || ![...this.children.keys()].some(isIndex);
    if (this.#holdsWhole(steps, from)) return true;
    if (typeof step !== 'object')
      return this.at(String(step)).some((child) => child.has(steps, from + 1));
    return 'each' in step && this.children.get(ANY_KEY)?.has(steps, from + 1) === true;
  }

  /** Whether a path lies in an item of a list that comes whole. */
  hasWhole(steps: readonly Step[]): boolean {
    return steps.some((_step, at) =>
      this.#reach(steps.slice(0, at)).some((node) => node.#holdsWhole(steps, at)),
    );
  }

  hasPropertyOf(steps: readonly Step[]): boolean {
    return this.#reach(steps).some(({ children }) => children.size > 0);
  }

  #reach(steps: readonly Step[]): Queried[] {
    const below = (node: Queried, step: Step): Queried | Queried[] =>
      typeof step === 'object' ? (node.children.get(ANY_KEY) ?? []) : node.at(String(step));
    return steps.reduce<Queried[]>(
      (nodes, step) => nodes.flatMap((node) => below(node, step)),
      [this],
    );
  }

  /** Whether this is a list that comes whole, and the step at `from` picks from its items. */
  #holdsWhole(steps: readonly Step[], from: number): boolean {
    const step = steps[from];
    if (!this.named || step === undefined || isRepeat(step)) return false;
    if (typeof step !== 'object') return isIndex(step);
    return kindsAt(steps.slice(0, from)).some((kind) => kind !== 'map' && kind !== 'object');
  }
}

export function isIndex(key: unknown): boolean {
  return typeof key === 'number' || (typeof key === 'string' && /^-?\d+$/.test(key));
}

export function isRepeat(step: Step): boolean {
  return typeof step === 'object' && 'repeat' in step;
}

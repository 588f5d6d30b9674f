import type { Analysis, Step } from '@liquid-pipette/core';
import { ROOT } from '../model/model.js';
import type { Definitions } from '../model/records.js';
import { typeAt } from '../model/typeAt.js';
import { own } from '../objects.js';
import { blindSpotOf } from './limits.js';

const ANY_KEY = Symbol('any key');

/** The tree of paths that hosted Connect finds in a template, and so fetches. */
export class Queried {
  readonly children = new Map<string | symbol, Queried>();
  /** A path ends here. If this is a list, it is assumed to come with all of its items. */
  named = false;

  static of(analysis: Analysis, definitions?: Definitions): Queried {
    const root = new Queried();
    for (const reference of analysis.references) {
      if (blindSpotOf(reference)) continue;
      for (const { steps } of reference.resolved) root.add(fetchedPart(steps, definitions));
    }
    return root;
  }

  add(steps: readonly Step[]): void {
    const [step, ...rest] = steps;
    if (step === undefined) this.named = true;
    else if (typeof step === 'object' && 'repeat' in step) this.add(rest);
    else {
      const key = typeof step === 'object' ? ANY_KEY : String(step);
      const child = this.children.get(key) ?? new Queried();
      this.children.set(key, child);
      child.add(rest);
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
    if (
      this.named &&
      (typeof step === 'number' || (typeof step === 'object' && isListAt(steps, from)))
    )
      return true;
    if (typeof step !== 'object')
      return this.at(String(step)).some((child) => child.has(steps, from + 1));
    return 'each' in step && this.children.get(ANY_KEY)?.has(steps, from + 1) === true;
  }
}

function isIndex(key: string | symbol): boolean {
  return typeof key === 'string' && /^-?\d+$/.test(key);
}

function isListAt(steps: readonly Step[], length: number): boolean {
  return typeAt(steps.slice(0, length)).types.some(
    ({ kind }) => kind !== 'map' && kind !== 'object',
  );
}

/** A path up to where Liquid itself takes over: a loop over a list, a count, or a first or last. */
export function fetchedPart(steps: readonly Step[], definitions?: Definitions): readonly Step[] {
  if (steps.every((step) => typeof step === 'string' && !isComputedName(step))) return steps;
  const { trail } = typeAt(steps, ROOT, definitions);
  const cut = steps.findIndex((step, at) => {
    const from = trail[at] ?? [];
    if (typeof step === 'object')
      return 'each' in step && step.each === 'item' && !from.some(({ kind }) => kind === 'map');
    const isField = from.some((type) => {
      if (type.kind === 'object')
        return own(type.fields, String(step)) ?? (type.open && step === 'size');
      return step === 'size' && (type.kind === 'json' || type.kind === 'attribute');
    });
    return isComputedName(step) && !isField;
  });
  return cut < 0 ? steps : steps.slice(0, cut);
}

function isComputedName(step: string | number): boolean {
  return step === 'size' || step === 'first' || step === 'last' || step === 'length';
}

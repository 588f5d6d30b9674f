import { getOrCreate } from '../objects.js';
import { childNeeds } from './childNeeds.js';
import type { Need, SimpleStep } from './Selection.js';

/** A selection as an automaton, in which a recursive step is a cycle. */
export class NeedState {
  readonly fields = new Map<string, NeedState>();
  each: NeedState | undefined;
  items: NeedState | undefined;
  /** States that hold of the same value. */
  readonly also: NeedState[] = [];
  readonly id: number;
  /** It lies on the way round a recursive step. */
  isOnCycle = false;

  constructor(
    readonly need: Need,
    private readonly ids: { next: number } = { next: 0 },
  ) {
    this.id = ids.next++;
    for (const [step, child] of childNeeds(need)) {
      const state = this.sibling(child);
      if (typeof step === 'object' && 'repeat' in step) {
        const loop = this.#onCycle();
        for (const route of step.repeat) {
          route.reduce((from, next) => from.#follow(next), loop).also.push(loop);
        }
        loop.also.push(state);
        this.also.push(loop);
      } else if (typeof step !== 'object') this.fields.set(String(step), state);
      else this[step.each === 'key' ? 'each' : 'items'] = state;
    }
  }

  sibling(need: Need): NeedState {
    return new NeedState(need, this.ids);
  }

  #onCycle(): NeedState {
    return Object.assign(this.sibling({}), { isOnCycle: true });
  }

  #follow(step: SimpleStep): NeedState {
    if (typeof step !== 'object') {
      return getOrCreate(this.fields, String(step), () => this.#onCycle());
    }
    return (this[step.each === 'key' ? 'each' : 'items'] ??= this.#onCycle());
  }
}

import { getOrCreate } from '../objects.js';
import { NeedState } from './NeedState.js';
import type { Selection } from './Selection.js';

interface Automaton {
  demands: Map<string, Demand>;
  text: NeedState;
  whole: NeedState;
  anything: NeedState;
}

/**
 * What a selection asks of one value, with wildcards and recursion worked out. A data source walks
 * its records and a demand side by side. Equal demands are the same object, so a walk over cyclic
 * data can stop at a record and demand that it has met before.
 */
export class Demand {
  /** All the data beneath this value is needed. */
  readonly whole: boolean;
  /** So is whatever it links to. */
  readonly anything: boolean;
  /** The keys that are asked for by name. */
  readonly names: readonly string[];
  /** The template reads keys that it does not name, as `field` describes. */
  readonly wildcard: boolean;
  /** The names of all keys are needed. */
  readonly keys: boolean;

  readonly #automaton: Automaton;
  readonly #asList: readonly NeedState[];
  readonly #asObject: readonly NeedState[];
  readonly #names: ReadonlySet<string>;
  readonly #fields = new Map<string | undefined, Demand | undefined>();
  readonly #items = new Map<string, Demand | undefined>();
  #pairValue: readonly NeedState[] | undefined;

  static of(selection: Selection): Demand {
    const root = new NeedState(selection.root);
    const automaton: Automaton = {
      demands: new Map(),
      text: root.sibling({ text: true }),
      whole: root.sibling({ whole: true }),
      anything: root.sibling({ anything: true }),
    };
    return new Demand(automaton, closure([root], false));
  }

  private constructor(automaton: Automaton, states: readonly NeedState[]) {
    this.#automaton = automaton;
    this.#asList = states;
    // An object is its own only item, so what is asked of items is asked of it too.
    const asObject = (this.#asObject = closure(states, true));
    this.anything = asObject.some(({ need }) => need.anything);
    this.whole = this.anything || asObject.some(({ need }) => need.whole);
    this.#names = new Set(asObject.flatMap(({ fields }) => [...fields.keys()]));
    this.names = [...this.#names];
    this.keys = this.whole || asObject.some(({ need, each }) => need.keys || each);
    this.wildcard =
      this.anything || asObject.some(({ each }) => each) || this.#statesOfPairValue().length > 0;
  }

  /** What is needed of an object's value at `name`, if anything. */
  field(name: string): Demand | undefined {
    const key = this.#names.has(name) ? name : undefined;
    if (!this.#fields.has(key)) {
      const named = this.#asObject.flatMap(({ fields, each }) => [
        key === undefined ? undefined : fields.get(key),
        each,
      ]);
      this.#fields.set(key, this.#below([...named, ...this.#statesOfPairValue()]));
    }
    return this.#fields.get(key);
  }

  /** What is needed of one item of a list, if anything. */
  item(index: number, length: number): Demand | undefined {
    const names = this.names.length
      ? indexNames(index, length).filter((name) => this.#names.has(name))
      : [];
    const key = names.join();
    if (!this.#items.has(key)) {
      this.#items.set(key, this.#below(this.#statesOfItem(this.#asList, names)));
    }
    return this.#items.get(key);
  }

  #statesOfItem(list: readonly NeedState[], names: readonly string[]): NeedState[] {
    return list
      .flatMap(({ need, each, items, fields }) => [
        each,
        items,
        need.text && this.#automaton.text,
        ...names.map((name) => fields.get(name)),
      ])
      .filter((state) => state !== undefined);
  }

  /** A loop over an object gives `[key, value]` lists. */
  #statesOfPairValue(): readonly NeedState[] {
    if (!this.#pairValue) {
      const looped = this.#asObject.some(({ need }) => need.keys);
      const pairs = looped ? this.#asObject.flatMap(({ items }) => items ?? []) : [];
      this.#pairValue = this.#statesOfItem(closure(pairs, false), indexNames(1, 2));
    }
    return this.#pairValue;
  }

  #below(found: readonly (NeedState | undefined)[]): Demand | undefined {
    const automaton = this.#automaton;
    const starts = found.filter((state) => state !== undefined);
    if (this.whole) starts.push(automaton.whole);
    const states = this.anything ? [automaton.anything] : closure(starts, false);
    if (!states.length) return undefined;
    const key = states
      .map(({ id }) => id)
      .sort()
      .join();
    return getOrCreate(automaton.demands, key, () => new Demand(automaton, states));
  }
}

function indexNames(index: number, length: number): string[] {
  const names = [String(index), String(index - length)];
  if (index === 0) names.push('first');
  if (index === length - 1) names.push('last');
  return names;
}

function closure(starts: readonly NeedState[], throughItems: boolean): NeedState[] {
  const states = new Set(starts);
  for (const state of states) {
    for (const other of state.also) states.add(other);
    if (throughItems && state.items) states.add(state.items);
  }
  return [...states];
}

import { getOrCreate } from '../objects.js';
import { NeedState } from './NeedState.js';
import { countedUpTo, isItemKey, isLengthKey, type Need, type Selection } from './Selection.js';

const ANY_ITEM = 'any';

interface Automaton {
  demands: Map<string, Demand>;
  text: NeedState;
  whole: NeedState;
  anything: NeedState;
}

/** The needs that a demand stands for. They are all of it, unless it lies inside a recursive step. */
export let needsOf: (demand: Demand) => Need[];

/** How many items each use of a list needs. One that counts from the end is negative. */
export let reachesOf: (demand: Demand) => number[];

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
  /** Of a list: how many items are needed, from the start. It is `Infinity` for all of them. */
  readonly limit: number;
  /** Of a list: its true length is needed. Otherwise it may be cut after `limit` items. */
  readonly count: boolean;
  /** A recursive step passes through here, so the demands beneath go on for as long as the data does. */
  readonly recursive: boolean;

  readonly #automaton: Automaton;
  readonly #asList: readonly NeedState[];
  readonly #asObject: readonly NeedState[];
  readonly #names: ReadonlySet<string>;
  readonly #fields = new Map<string | undefined, Demand | undefined>();
  readonly #links = new Map<string, Demand | undefined>();
  readonly #items = new Map<string, Demand | undefined>();
  #pairValue: readonly NeedState[] | undefined;

  static {
    needsOf = (demand) => demand.#asList.map(({ need }) => need);
    reachesOf = (demand) => [demand.whole ? Infinity : 0, ...demand.#asList.flatMap(reachesIn)];
  }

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
    const asObject = closure(states, true);
    this.#asObject = asObject;
    this.anything = asObject.some(({ need }) => need.anything);
    this.whole = this.anything || asObject.some(({ need }) => need.whole);
    this.#names = new Set(asObject.flatMap(({ fields }) => [...fields.keys()]));
    this.names = [...this.#names];
    this.keys = this.whole || asObject.some(({ need, each }) => need.keys || each);
    this.wildcard =
      this.anything || asObject.some(({ each }) => each) || this.#statesOfPairValue().length > 0;
    this.limit = this.whole
      ? Infinity
      : states.reduce((most, state) => Math.max(most, rowsOf(state)), 0);
    this.count = this.limit === Infinity || states.some(needsLength);
    this.recursive = asObject.some(({ isOnCycle }) => isOnCycle);
  }

  /** What is needed of an object's value at `name`, if anything. */
  field(name: string): Demand | undefined {
    return this.#fields.get(name) ?? this.#findField(this.#names.has(name) ? name : undefined);
  }

  /** @param key Absent for all that are not asked for by name. */
  #findField(key: string | undefined): Demand | undefined {
    if (!this.#fields.has(key))
      this.#fields.set(key, this.#below([...this.#statesAt(key), ...this.#statesOfPairValue()]));
    return this.#fields.get(key);
  }

  /** As `field`, for a key that is not enumerable, which `json` and loops pass over. */
  link(name: string): Demand | undefined {
    if (!this.#links.has(name)) this.#links.set(name, this.#below(this.#statesAt(name), false));
    return this.#links.get(name);
  }

  #statesAt(key: string | undefined): (NeedState | undefined)[] {
    return this.#asObject.flatMap(({ fields, each }) => [
      key === undefined ? undefined : fields.get(key),
      each,
    ]);
  }

  /** What is needed of any item of a list. It is absent where items only have to be counted. */
  get items(): Demand | undefined {
    if (!this.#items.has(ANY_ITEM)) {
      const names = this.names.filter(isItemKey);
      this.#items.set(ANY_ITEM, this.#below(this.#statesOfItem(this.#asList, names, 0)));
    }
    return this.#items.get(ANY_ITEM);
  }

  /** What is needed of one item of a list, if anything. */
  item(index: number, length: number): Demand | undefined {
    const names = this.names.length
      ? indexNames(index, length).filter((name) => this.#names.has(name))
      : [];
    let limitsPassed = 0;
    for (const { need } of this.#asList) if (index >= (need.limit ?? Infinity)) limitsPassed++;
    const key = `${limitsPassed} ${names.join()}`;
    if (!this.#items.has(key)) {
      this.#items.set(key, this.#below(this.#statesOfItem(this.#asList, names, index)));
    }
    return this.#items.get(key);
  }

  #statesOfItem(list: readonly NeedState[], names: readonly string[], index: number): NeedState[] {
    return list
      .flatMap(({ need, each, items, fields }) => [
        each,
        index < (need.limit ?? Infinity) ? items : undefined,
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
      this.#pairValue = this.#statesOfItem(closure(pairs, false), indexNames(1, 2), 1);
    }
    return this.#pairValue;
  }

  #below(found: readonly (NeedState | undefined)[], isWhole = this.whole): Demand | undefined {
    const automaton = this.#automaton;
    const starts = found.filter((state) => state !== undefined);
    if (isWhole) starts.push(automaton.whole);
    const states = this.anything ? [automaton.anything] : closure(starts, false);
    if (!states.length) return undefined;
    const key = states
      .map(({ id }) => id)
      .sort()
      .join();
    return getOrCreate(automaton.demands, key, () => new Demand(automaton, states));
  }
}

/** How many items a state needs, from the start of a list. */
function rowsOf(state: NeedState): number {
  return reachesIn(state).reduce((most, reach) => Math.max(most, reach < 0 ? Infinity : reach), 0);
}

function reachesIn({ need, each, items, fields }: NeedState): number[] {
  const reaches = [need.limit ?? (items ? Infinity : 0)];
  if (each ?? need.text) reaches.push(Infinity);
  for (const [name, field] of fields) {
    if (isLengthKey(name)) reaches.push(countedUpTo(field.need) ?? 0);
    else if (name === 'first') reaches.push(1);
    else if (name === 'last') reaches.push(-1);
    else if (isItemKey(name)) reaches.push(name.startsWith('-') ? Number(name) : Number(name) + 1);
  }
  return reaches;
}

function needsLength({ need, fields }: NeedState): boolean {
  if (need.limit === undefined || need.count) return true;
  for (const [name, field] of fields)
    if (isLengthKey(name) && countedUpTo(field.need) === undefined) return true;
  return false;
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

import type { AppliedLimits } from '../limits/limits.js';
import { setOwn } from '../objects.js';
import { childNeeds } from '../selection/childNeeds.js';
import { Demand, needsOf } from '../selection/Demand.js';
import { mergeSelections } from '../selection/mergeSelections.js';
import { EACH_ITEM, EACH_KEY, isItemKey } from '../selection/Selection.js';
import type { Need, Selection, Step } from '../selection/Selection.js';
import { showTheSame } from './showTheSame.js';
import type { View } from './View.js';
import { wantedKeys } from './wantedKeys.js';

/** Both are `Infinity` for a trusted template. */
type Bounds = Pick<AppliedLimits, 'rows' | 'depth'>;

export interface CutSelection {
  selection: Selection;
  /** The depth at which it ends. One level further down it only asks whether the data goes on. */
  depth: number;
  /** A path that is longer than that, and not through a recursion or a whole value. */
  tooDeep?: Step[];
}

/** One value, and the way to it. */
interface Place {
  demand: Demand;
  view: View;
  /** The objects above it. A list directly inside a list counts as one. */
  level: number;
  step?: Step;
  above?: Place;
}

/** What a shape may add to a selection. Each turn of a cycle can multiply its size. */
const MAX_ADDED_NEEDS = 20_000;
/** The length of a list that is longer than any index in a template. */
const LONG = Number.MAX_SAFE_INTEGER;
/** No template names this key. */
const OTHER_KEY = '\0other';

class TooLarge extends Error {}

/** The whole of this value holds a value of the same shape, so the shape does not bound it. */
class Cycle extends Error {
  constructor(readonly start: Place) {
    super();
  }
}

/** The part of a selection that lies in a shape. Where that is too large, it ends at a lesser depth. */
export function cutSelection(selection: Selection, view: View, bounds: Bounds): CutSelection {
  const root: Place = { demand: Demand.of(selection), view, level: 0 };
  const budget = MAX_ADDED_NEEDS + sizeOf(selection.root);
  const upTo = (depth: number, most: number): CutSelection | undefined => {
    try {
      const cutter = new Cutter({ ...bounds, depth }, most);
      const cut: Selection = { version: 1, root: cutter.needAt(root) };
      return { selection: cut, depth, tooDeep: cutter.tooDeep };
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
  if (bounds.depth === Infinity) return upTo(Infinity, budget) ?? { selection, depth: Infinity };

  let tooLarge = bounds.depth;
  const full = upTo(tooLarge, budget);
  if (full) return full;
  let best = upTo(0, Infinity) as CutSelection;
  while (tooLarge - best.depth > 1) {
    const depth = (best.depth + tooLarge) >> 1;
    const tried = upTo(depth, budget);
    if (tried) best = tried;
    else tooLarge = depth;
  }
  return best;
}

class Cutter {
  tooDeep: CutSelection['tooDeep'];

  constructor(
    private readonly bounds: Bounds,
    private budget: number,
  ) {}

  needAt(place: Place): Need {
    const { demand, view } = place;
    if (--this.budget < 0) throw new TooLarge();
    if (view.hidesNothing) return asWritten(place);
    if (this.bounds.depth < Infinity) return this.#cut(place);

    // With no depth at which to stop, what has no end stays as it is.
    if (demand.recursive) return asWritten(place);
    const start = placesAbove(place).find((one) => one.demand.whole && showTheSame(one.view, view));
    if (start) throw new Cycle(start);
    try {
      return this.#cut(place);
    } catch (error) {
      if (error instanceof Cycle && error.start === place) return asWritten(place);
      throw error;
    }
  }

  #cut(place: Place): Need {
    const { view, level, above } = place;
    const { objects, lists } = view;
    const need: Need = {};
    if (!lists.length && (view.isScalar || view.isPrintable)) need.text = true;
    const inside = above ? level + 1 : level;
    if (objects.length && this.#reaches(place, inside)) this.#addKeys(need, place, inside);
    const ofItems = isInList(place) ? inside : level;
    if (lists.length && this.#reaches(place, ofItems)) this.#addItems(need, place, ofItems);
    return need;
  }

  #reaches(place: Place, level: number): boolean {
    if (level <= this.bounds.depth) return true;
    const way = this.tooDeep ? [] : [place, ...placesAbove(place)].reverse();
    if (way.length && !way.some(({ demand }) => demand.whole || demand.recursive))
      this.tooDeep = way.flatMap(({ step }) => step ?? []);
    return false;
  }

  #addKeys(need: Need, above: Place, level: number): void {
    const { demand, view } = above;
    const { named, unlisted, isListed } = wantedKeys(demand, view);
    const fields: Record<string, Need> = {};
    // `keys` would ask for the hidden ones too.
    for (const key of isListed ? view.names : [])
      if (!unlisted.has(key))
        setOwn(fields, key, view.field(key)?.lists.length ? { limit: 1 } : {});
    for (const key of view.tags.keys()) setOwn(fields, key, { text: true });
    for (const { key, ...value } of named)
      setOwn(fields, key, this.needAt({ ...value, level, step: key, above }));
    this.budget -= Object.keys(fields).length - named.length;
    if (Object.keys(fields).length) need.fields = fields;

    const { others } = view;
    const each = others && demand.field(OTHER_KEY);
    if (others && isListed) need.keys = true;
    if (each) need.each = this.needAt({ demand: each, view: others, level, step: EACH_KEY, above });
  }

  #addItems(need: Need, above: Place, level: number): void {
    const { demand, view } = above;
    const { rows } = this.bounds;
    const indexes = demand.names.filter(isItemKey).map((name) => (name === 'first' ? 0 : +name));
    // An index could also be an object's hidden key, and one from the end would need every row.
    const asksEach = !view.objects.length && indexes.every((index) => index >= 0 && index < rows);
    const apart = new Set<number>();
    for (const index of new Set(asksEach ? indexes : [])) {
      const ofItem = demand.item(index, LONG);
      // The names include those that are asked of its items.
      if (!ofItem) continue;
      apart.add(index);
      const item = { demand: ofItem, view: view.item(index) };
      (need.fields ??= {})[index] = this.needAt({ ...item, level, step: index, above });
    }
    let other = 0;
    while (apart.has(other)) other++;
    const items = asksEach ? demand.item(other, LONG) : demand.items;
    if (items)
      need.items = this.needAt({ demand: items, view: view.items, level, step: EACH_ITEM, above });

    // One row more than is allowed shows that there are too many.
    if (items && demand.limit > rows) need.limit = rows + 1;
    else if (demand.limit > 0 && demand.limit < Infinity) {
      need.limit = demand.limit;
      if (demand.count) need.count = true;
    }
  }
}

function asWritten({ demand, above }: Place): Need {
  // The rest of a recursive step that began further up is no need of its own.
  if (demand.recursive && above?.demand.recursive) return { anything: true };
  return mergeSelections(...needsOf(demand).map((root): Selection => ({ version: 1, root }))).root;
}

function isInList({ step }: Place): boolean {
  return step === EACH_ITEM || typeof step === 'number';
}

function placesAbove(place: Place): Place[] {
  const places: Place[] = [];
  for (let at = place.above; at; at = at.above) places.push(at);
  return places;
}

function sizeOf(need: Need): number {
  return childNeeds(need).reduce((size, [, child]) => size + sizeOf(child), 1);
}

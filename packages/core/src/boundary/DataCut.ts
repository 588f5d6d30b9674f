import type { Location } from '../diagnostics/Location.js';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import { overLimit, type AppliedLimits, type Limits } from '../limits/limits.js';
import { isObject, isPlainObject, type Data } from '../objects.js';
import { Demand } from '../selection/Demand.js';
import { andThen } from '../tasks/Task.js';
import { hasMethod, isScalar, scalarOf, tagOf, whenAsked } from './instances.js';
import { emptyCopyOf, fillObject, UNLIMITED, type Copy, type Cutting } from './fillObject.js';
import { copyOfDate } from './printAs.js';
import { showTheSame } from './showTheSame.js';
import type { View } from './View.js';

const ANYTHING = Demand.of({ version: 1, root: { anything: true } });

/**
 * Copies what one render reads and may see of the data. A template gets only these copies, so no
 * filter or tag of LiquidJS can come to anything else. An object has one copy for all paths that
 * show the same of it, so `==` and `uniq` hold.
 */
export class DataCut implements Cutting {
  readonly #copies = new Map<object, Copy>();
  /** It is worked off in order, so that each object is first met on the shortest way to it. */
  readonly #waiting: [Copy, Demand, level: number][] = [];
  #rows = 0;

  constructor(
    private readonly limits: AppliedLimits,
    readonly readsInherited: boolean,
    private readonly locate: (demand: Demand) => Location | undefined,
  ) {}

  /** The root is an object, whatever the shape says, and may have a `then` of its own. */
  root(data: object, view: View, demand: Demand): Data {
    return this.#finish(this.#rootOf(data, view, demand, 0));
  }

  /** For data that was not fetched. Its objects are copied when they are read, and no limit counts them. */
  unfetched(data: object, view: View): Data {
    return this.#finish(this.#rootOf(data, view, ANYTHING, UNLIMITED));
  }

  #rootOf(data: object, view: View, demand: Demand, level: number): Data {
    const own = hasMethod(data, 'toLiquid') ? data.toLiquid() : data;
    if (!isObject(own) || Array.isArray(own)) return {};
    return this.#object(own, view, demand, level);
  }

  later(value: unknown, view: View, demands: readonly Demand[], level: number): unknown {
    if (isObject(value) && hasMethod(value, 'then'))
      return whenAsked(value, (given) => this.later(given, view, demands, level));
    if (isObject(value) && !isPlainObject(value) && tagOf(value) === 'Generator')
      return andThen(value, (given) => this.later(given, view, demands, level));
    const own = standIn(value, view);
    let copy: unknown;
    for (const demand of demands) copy = this.now(own, view, demand, level);
    return this.#finish(copy);
  }

  now(value: unknown, view: View, demand: Demand, level: number, isItem = false): unknown {
    if (!isObject(value))
      return value === undefined || (view.hasScalars && isScalar(value)) ? value : null;
    if (Array.isArray(value)) return this.#list(value, view, demand, isItem ? level + 1 : level);
    if (hasMethod(value, 'then')) return this.later(value, view, [demand], level);
    if (view.isOpen && !isPlainObject(value)) return value;
    const own = standIn(value, view);
    if (own !== value) return this.now(own, view, demand, level, isItem);

    const tag = isPlainObject(value) ? 'Object' : tagOf(value);
    if (tag === 'Date')
      return view.hasScalars ? this.#copyOf(value, view, level, copyOfDate).copy : null;
    if (view.lists.length && tag !== 'Map' && Symbol.iterator in value)
      return this.#list(value, view, demand, isItem ? level + 1 : level);
    return view.objects.length ? this.#object(value, view, demand, level + 1) : null;
  }

  #object(original: Data, given: View, demand: Demand, level: number): Data {
    const view = given.tags.size ? given.narrowed((key) => original[key]) : given;
    return this.#ask(this.#copyOf(original, view, level, emptyCopyOf), demand, level);
  }

  #list(original: object, view: View, demand: Demand, level: number): unknown {
    if (!view.lists.length) return null;
    return this.#ask(this.#copyOf(original as Data, view, level, emptyList), demand, level);
  }

  #copyOf(original: Data, view: View, level: number, make: (original: Data) => object): Copy {
    const first = this.#copies.get(original);
    for (let one = first; one; one = one.other) if (showTheSame(one.view, view)) return one;
    const copy = make(original) as Data;
    const made: Copy = { original, copy, view, level, demands: [], rows: 0, other: first };
    this.#copies.set(original, made);
    return made;
  }

  #ask(copy: Copy, demand: Demand, level: number): Data {
    if (copy.demands.includes(demand)) return copy.copy;
    if (level > this.limits.depth) throw this.#over('depth', demand);
    copy.demands.push(demand);
    this.#waiting.push([copy, demand, level]);
    return copy.copy;
  }

  #finish<T>(result: T): T {
    for (const [copy, demand, level] of this.#waiting) {
      if (Array.isArray(copy.copy)) this.#fillList(copy, demand, level);
      else fillObject(copy, demand, level, this);
    }
    this.#waiting.length = 0;
    return result;
  }

  #fillList(made: Copy, demand: Demand, level: number): void {
    const { view } = made;
    const copy = made.copy as unknown as unknown[];
    const items = (made.items ??= this.#itemsOf(made.original, demand));
    const { length } = items;
    const rows = demand.items ? Math.min(length, demand.limit) : 0;
    if (level !== UNLIMITED && rows > made.rows) {
      this.#rows += rows - made.rows;
      made.rows = rows;
      if (this.#rows > this.limits.rows) throw this.#over('rows', demand);
    }
    // Items that are only counted are null.
    const counted = demand.count ? length : Math.min(length, demand.limit);
    while (copy.length < counted) copy.push(null);
    const first = demand.item(0, length);
    const areAlike = !demand.names.length && first === demand.item(rows - 1, length);
    for (let index = 0; index < rows; index++) {
      const ofItem = areAlike ? first : demand.item(index, length);
      if (ofItem) copy[index] = this.now(items[index], view.item(index), ofItem, level, true);
    }
  }

  /** A set, or another iterable, which may have no end. */
  #itemsOf(list: object, demand: Demand): readonly unknown[] {
    if (Array.isArray(list)) return list;
    const items: unknown[] = [];
    for (const item of list as Iterable<unknown>) {
      if (items.push(item) > this.limits.valueLength) throw this.#over('valueLength', demand);
    }
    return items;
  }

  #over(name: keyof Limits, demand: Demand): PipetteError {
    return overLimit(name, this.limits, this.locate(demand));
  }
}

function emptyList(): unknown[] {
  return [];
}

/** What an object shows in its own place. */
function standIn(value: unknown, view: View): unknown {
  if (!isObject(value)) return value;
  if (hasMethod(value, 'toLiquid')) return value.toLiquid();
  const isForScalar = view.isScalar && !view.objects.length && !isPlainObject(value);
  if (!isForScalar || tagOf(value) === 'Date') return value;
  const scalar = scalarOf(value);
  return isScalar(scalar) ? scalar : value;
}

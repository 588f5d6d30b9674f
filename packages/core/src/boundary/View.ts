import { getOrCreate, ownValue } from '../objects.js';
import { membersOf, UNKNOWN } from '../shapes/Shape.js';
import type { ListShape, Shape, SingleShape } from '../shapes/Shape.js';
import { allItems } from '../shapes/stepInto.js';
import type { VisibleObject } from '../shapes/visibleShape.js';
import { tagsOf, type Tags } from './tagsOf.js';

/** What a part of unknown shape is, where all of it is shown. */
const ANY_OBJECT: VisibleObject = {
  kind: 'object',
  fields: {},
  others: UNKNOWN,
  original: { kind: 'object', fields: {} },
};
const ANY_LIST: ListShape = { kind: 'list', items: UNKNOWN };

/** The views of one shape, so that each is made once, and a recursive shape has only so many. */
class Views {
  readonly #ids = new Map<Shape, number>();
  readonly #views = new Map<string, View>();

  of(shapes: readonly Shape[]): View {
    const members = membersOf(shapes);
    const ids = members.map((one) => getOrCreate(this.#ids, one, () => this.#ids.size));
    return getOrCreate(this.#views, ids.sort().join(), () => new View(members, this));
  }
}

const roots = new WeakMap<Shape, View>();

/** @param visible What `visibleShape` gave. */
export function viewOf(visible: Shape): View {
  return getOrCreate(roots, visible, () => new Views().of([visible]));
}

/** What may be seen of one value: all that any of its shapes shows. */
export class View {
  readonly objects: readonly VisibleObject[];
  readonly lists: readonly ListShape[];
  /** Its shape is unknown, and the application shows all of it, code included. */
  readonly isOpen: boolean;
  readonly hasScalars: boolean;
  /** The shape says that it is a scalar, where an unknown part only may be one. */
  readonly isScalar: boolean;
  /** It may be an object with a text of its own. */
  readonly isPrintable: boolean;
  /** Of a list: the most items that have shapes of their own. */
  readonly tupleLength: number;
  /** It is a map that does not take every key. */
  readonly hasKeyTest: boolean;
  readonly #views: Views;
  readonly #fields = new Map<string, View>();
  readonly #items: View[] = [];
  #names: ReadonlySet<string> | undefined;
  #tags: Tags | undefined;
  #others: View | undefined;
  #hidesNothing: boolean | undefined;

  constructor(members: readonly SingleShape[], views: Views) {
    const unknown = members.filter((one) => one.kind === 'unknown');
    this.isOpen = unknown.some(({ shows }) => !shows);
    const all = this.isOpen ? [ANY_OBJECT, ANY_LIST] : members;
    this.objects = all.filter((one): one is VisibleObject => one.kind === 'object');
    this.lists = all.filter((one) => one.kind === 'list');
    this.isScalar = members.some(({ kind }) => kind === 'scalar');
    this.isPrintable = this.objects.some(({ isPrintable }) => isPrintable);
    this.hasScalars = this.isScalar || unknown.some(({ shows }) => shows !== 'nothing');
    this.tupleLength = Math.max(0, ...this.lists.map(({ tuple = [] }) => tuple.length));
    this.hasKeyTest = this.objects.some(({ otherAt }) => otherAt);
    this.#views = views;
  }

  /** The keys that the shape names, in its order. */
  get names(): ReadonlySet<string> {
    return (this.#names ??= new Set(this.objects.flatMap(({ fields }) => Object.keys(fields))));
  }

  /** Whether `json` and loops pass over a key. */
  isUnlisted(key: string): boolean {
    return this.objects.some(({ fields }) => ownValue(fields, key)?.isUnlisted);
  }

  /** The value at any key of a map. It is absent where there is no map. */
  get others(): View | undefined {
    if (this.#others || !this.objects.some(({ others }) => others)) return this.#others;
    return (this.#others = this.#views.of(this.objects.flatMap(({ others }) => others ?? [])));
  }

  /** It is absent for a key that is hidden. */
  field(key: string): View | undefined {
    if (this.names.has(key)) return getOrCreate(this.#fields, key, () => this.#viewAt(key) as View);
    return this.hasKeyTest ? this.#viewAt(key) : this.others;
  }

  #viewAt(key: string): View | undefined {
    const shapes = this.objects.flatMap(
      ({ fields, others, otherAt }) =>
        ownValue(fields, key)?.shape ?? (otherAt ? otherAt(key) : others) ?? [],
    );
    return shapes.length ? this.#views.of(shapes) : undefined;
  }

  item(index: number): View {
    const at = Math.min(index, this.tupleLength);
    return (this.#items[at] ??= this.#views.of(
      this.lists.map(({ tuple, items }) => tuple?.[at] ?? items),
    ));
  }

  /** Any item of a list. */
  get items(): View {
    return this.#views.of(this.lists.flatMap(allItems));
  }

  /** The keys that tell the objects of a union apart. */
  get tags(): Tags {
    return (this.#tags ??= tagsOf(this.objects));
  }

  /** The view of one object of a union. If it is of none of the members, it shows no key. */
  narrowed(valueAt: (key: string) => unknown): View {
    let fitting = this.objects;
    for (const [key, valuesOf] of this.tags) {
      const value = valueAt(key);
      if (value != null) fitting = fitting.filter((one) => valuesOf.get(one)?.includes(value));
    }
    return this.#views.of(fitting);
  }

  /** Whatever the value is, all of it is seen, as with zod's `z.json()`. */
  get hidesNothing(): boolean {
    if (this.#hidesNothing !== undefined) return this.#hidesNothing;
    const reached = new Set<View>([this]);
    for (const view of reached) {
      const takesAll = view.hasScalars && view.lists.length && !view.tupleLength && view.others;
      if (!takesAll || view.names.size || view.hasKeyTest) return (this.#hidesNothing = false);
      reached.add(takesAll).add(view.items);
    }
    return (this.#hidesNothing = true);
  }
}

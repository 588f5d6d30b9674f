import { getOrCreate, setOwn, type Data } from '../objects.js';
import { formatPath } from '../selection/formatPath.js';
import { EACH_ITEM, type SimpleStep } from '../selection/Selection.js';
import type { ObjectShape, SingleShape } from '../shapes/Shape.js';
import { stepInto } from '../shapes/stepInto.js';
import { chooseType, jsonTypeOf } from './chooseType.js';
import { exampleKey, exampleText, type Naming } from './examples.js';
import { usesAtKey } from './impliedTypes.js';
import { sampleScalar, withinBounds } from './sampleScalar.js';
import type { Uses } from './Uses.js';
import type { Literal, UseTree } from './UseTree.js';

/** A value that is to be made. */
interface Slot extends Naming {
  uses: Uses;
  shapes: readonly SingleShape[];
  steps: readonly SimpleStep[];
  /** Which item of the nearest list it is in. */
  index: number;
  /** How many lists and maps it is inside. */
  nesting: number;
}

/** The keys that templates compute, which only a render shows. They are kept by the path of their object. */
export type ComputedKeys = ReadonlyMap<string, ReadonlySet<string>>;

const USUAL_LENGTH = 2;
const MAX_LENGTH = 100;
/** Deeper than this, a list has one item, or the sample would double at each level. */
const MAX_BRANCHING = 3;

/** Makes one sample. */
export class Sampler {
  /** For a path that is compared with other data, the value that the other was given. */
  readonly #made = new Map<UseTree, Literal>();

  /** @param watch Stands in for an object whose keys are computed. */
  constructor(
    private readonly computedKeys: ComputedKeys,
    private readonly watch: (object: Data, path: string) => Data = (object) => object,
  ) {}

  root(uses: Uses, names: readonly string[], shapes: readonly SingleShape[]): Data {
    const kept = names.filter((name) => !uses.field(name).is('isAccumulated'));
    return this.#object(
      { uses, shapes, steps: [], name: '', owner: '', variant: 0, index: 0, nesting: 0 },
      kept,
    );
  }

  #value(slot: Slot): unknown {
    const { uses, shapes, steps } = slot;
    const type = chooseType(uses, shapes, slot, typeof steps.at(-1) === 'number');
    const keys = [...(this.computedKeys.get(formatPath(steps)) ?? [])];
    const isIndexed = keys.length > 0 && !uses.names.length && keys.every(isSmallIndex);
    if (type === 'array' || (isIndexed && shapes.every(({ kind }) => kind !== 'object')))
      return this.#list(slot, keys.filter(isSmallIndex).map(Number));
    if (type === 'object') return this.#object(slot, uses.namesAsObject);

    const scalars = shapes
      .filter((one) => one.kind === 'scalar')
      .filter((one) => jsonTypeOf(one) === type);
    const own = sampleScalar(type, uses, slot, scalars[0]);
    const value = scalars[0]?.values ? own : (this.#equalTo(slot, type) ?? own);
    for (const other of slot.index ? [] : hopedToEqual(uses))
      getOrCreate(this.#made, other, () => value);
    return value;
  }

  /** The value of other data that it is compared with. In a list, only the first item matches. */
  #equalTo({ uses, index }: Slot, type: string): Literal | undefined {
    if (index || uses.literals('equals').length || uses.means('date')) return undefined;
    return uses.trees.map((tree) => this.#made.get(tree)).find((value) => typeof value === type);
  }

  #object(slot: Slot, names: readonly string[]): Data {
    const { uses, steps } = slot;
    const shapes = slot.shapes.filter(({ kind }) => kind === 'object' || kind === 'unknown');
    const described = shapes.find((shape) => shape.kind === 'object');
    const path = formatPath(steps);
    const hasSize = uses.steps.includes('size') && !!described && 'size' in described.fields;
    const written = new Set(hasSize ? [...names, 'size'] : names);
    const computed = this.computedKeys.get(path) ?? [];
    const isMap = uses.is('isLooped') || !!described?.keyName;
    const found = new Set([...written, ...computed]);
    const keys = isMap && !found.size ? keysFor(slot, described) : [...found];

    const object: Data = {};
    const owner = steps.length > 1 || !described?.name ? slot.name : described.name;
    const listsRecords = !!described?.keyName && described.others?.kind === 'object';
    for (const [at, key] of keys.entries()) {
      const below = usesAtKey(uses, key);
      if (below.isTooDeep) continue;
      const isNamed = written.has(key) || !!described?.keyName;
      // The values of a map get different examples, and so does a parent from its child.
      const parentOffset = key === 'parent' ? 1 : 0;
      const offset = listsRecords || !isNamed ? at : parentOffset;
      const value = this.#value({
        uses: below,
        shapes: stepInto(shapes, key),
        steps: [...steps, key],
        name: isNamed ? key : slot.name,
        owner,
        variant: slot.variant + offset,
        index: slot.index,
        nesting: uses.is('isLooped') ? slot.nesting + 1 : slot.nesting,
      });
      setOwn(object, key, value);
    }
    return uses.takesEach('key') ? this.watch(object, path) : object;
  }

  #list(slot: Slot, computed: readonly number[]): unknown[] {
    const { uses, steps, nesting } = slot;
    const all = uses.item();
    if (all.isTooDeep) return [];
    const lists = slot.shapes.filter(({ kind }) => kind === 'list' || kind === 'unknown');
    const shapes = stepInto(lists, EACH_ITEM);
    const length = lengthOf(slot, computed);
    const isTuple = uses.indexes.length > 1 && !uses.takesEach('item');
    const items = Array.from({ length }, (_item, index) => {
      const own = uses.indexes.find((one) => one === index || one === index - length);
      const used = isTuple ? uses.item(own ?? uses.indexes[0]) : all;
      return this.#value({
        ...slot,
        uses: used,
        shapes,
        steps: [...steps, index],
        index,
        variant: slot.variant + index,
        nesting: nesting + 1,
      });
    });
    const sought = uses.literals('contains').filter((held) => typeof held === typeof items[0]);
    return [...sought.filter((held) => !items.includes(held)), ...items].slice(
      0,
      Math.max(length, sought.length),
    );
  }
}

function hopedToEqual({ trees }: Uses): UseTree[] {
  const compared = trees.flatMap(({ comparedWith }) => [...comparedWith]);
  return compared.filter(([, isEqual]) => isEqual).map(([tree]) => tree);
}

function isSmallIndex(key: string): boolean {
  return /^\d+$/.test(key) && Number(key) < MAX_LENGTH;
}

function keysFor({ name, owner, nesting }: Slot, shape: ObjectShape | undefined): string[] {
  const count = nesting < MAX_BRANCHING ? USUAL_LENGTH : 1;
  const known = Object.keys(shape?.fields ?? {}).slice(0, count);
  if (known.length) return known;
  const keyName = shape?.keyName;
  return Array.from({ length: count }, (_key, variant) =>
    keyName
      ? exampleText({ name: keyName, owner: '', variant })
      : exampleKey({ name, owner, variant }),
  );
}

/** Long enough for each index that is read, and for an item of each sort that is looked for. */
function lengthOf({ uses, nesting }: Slot, computed: readonly number[]): number {
  const item = uses.item();
  const sorts = [item, ...item.names.map((name) => item.field(name))].map(
    (one) => one.literals('equals').length,
  );
  const usual = Math.max(USUAL_LENGTH, ...sorts);
  const [exact] = uses.count
    .literals('equals')
    .filter((held) => typeof held === 'number' && held > 0);
  const wanted = Math.max(1, Math.ceil(withinBounds(Number(exact ?? usual), uses.count)));
  const indexes = [...uses.indexes, ...computed];
  const needed = Math.max(0, ...indexes.map((index) => index + 1)) - Math.min(0, ...indexes);
  return Math.min(Math.max(nesting < MAX_BRANCHING ? wanted : 1, needed), MAX_LENGTH);
}

import { getOrCreate, ownValue } from '../objects.js';
import type { Route, Step } from '../selection/Selection.js';
import { membersOf, unionOf, UNKNOWN } from './Shape.js';
import type { ListShape, ObjectShape, ScalarShape, Shape, SingleShape } from './Shape.js';

/** What is taken from an object as its items: a loop takes pairs, and a filter the object itself. */
export type ItemsOfObject = 'pairs' | 'either';

const NUMBER: ScalarShape = { kind: 'scalar', type: 'number' };
const TEXT: ScalarShape = { kind: 'scalar', type: 'text' };
const INDEX = /^-?\d+$/;
const NAMED_INDEXES = { first: '0', last: '-1' };
const MAX_REACHED = 1000;

/** What a step leads to, as LiquidJS reads it. It is empty if none of the shapes has that key. */
export function stepInto(
  shapes: readonly SingleShape[],
  step: Step,
  taken: ItemsOfObject = 'either',
): SingleShape[] {
  if (typeof step !== 'object') return membersOf(shapes.flatMap((one) => atKey(one, step)));
  if ('repeat' in step) return repeatFrom(shapes, step.repeat);
  const each = (shape: SingleShape): Shape[] =>
    step.each === 'key' ? atAnyKey(shape) : itemsOf(shape, taken);
  return membersOf(shapes.flatMap(each));
}

function atKey(shape: SingleShape, step: string | number): Shape[] {
  const key = String(step);
  switch (shape.kind) {
    case 'unknown':
      return shape.shows === 'scalars' ? atKey(TEXT, step) : [shape];
    case 'object':
      return atField(shape, step);
    case 'list':
      return key === 'size' || key === 'length' ? [NUMBER] : atIndex(shape, key);
    case 'scalar':
      if (shape.type !== 'text' && shape.type !== 'date') return [];
      if (key === 'size' || key === 'length') return [NUMBER];
      return INDEX.test(key) ? [TEXT] : [];
  }
}

function atField(shape: ObjectShape, step: string | number): Shape[] {
  const found = ownValue(shape.fields, String(step))?.shape;
  if (found) return [found];
  if (step === 'size') return shape.others?.kind === 'unknown' ? [UNKNOWN] : [NUMBER];
  if (!shape.others || shape.judgeKey?.(step)?.severity === 'error') return [];
  return [shape.otherAt?.(String(step)) ?? shape.others];
}

function atIndex(list: ListShape, key: string): Shape[] {
  const index = ownValue(NAMED_INDEXES, key) ?? key;
  if (!INDEX.test(index)) return [];
  return Number(index) < 0 ? allItems(list) : [list.tuple?.[Number(index)] ?? list.items];
}

export function allItems({ tuple = [], items }: ListShape): Shape[] {
  return [...tuple, items];
}

function atAnyKey(shape: SingleShape): Shape[] {
  if (shape.kind === 'list') return allItems(shape);
  if (shape.kind !== 'object') return [UNKNOWN];
  const values = Object.values(shape.fields).map((field) => field.shape);
  return [unionOf(shape.others ? [...values, shape.others] : values)];
}

function itemsOf(shape: SingleShape, taken: ItemsOfObject): Shape[] {
  if (shape.kind === 'list') return allItems(shape);
  if (shape.kind !== 'object') return [shape];
  return taken === 'pairs' ? [pairOf(shape)] : [shape, pairOf(shape)];
}

const pairs = new WeakMap<ObjectShape, ListShape>();
const madePairs = new WeakSet<Shape>();

function pairOf(object: ObjectShape): ListShape {
  return getOrCreate(pairs, object, () => {
    const value = unionOf(atAnyKey(object));
    const pair: ListShape = { kind: 'list', tuple: [TEXT, value], items: value };
    madePairs.add(pair);
    return pair;
  });
}

/** Whether it is the `[key, value]` that a loop takes from an object. */
export function isPair(shape: Shape): boolean {
  return madePairs.has(shape);
}

function repeatFrom(start: readonly SingleShape[], routes: readonly Route[]): SingleShape[] {
  const reached = new Set(start);
  for (const shape of reached) {
    if (reached.size > MAX_REACHED) return [UNKNOWN];
    for (const route of routes) {
      const ends = route.reduce<SingleShape[]>((from, step) => stepInto(from, step), [shape]);
      for (const end of ends) reached.add(end);
    }
  }
  return [...reached];
}

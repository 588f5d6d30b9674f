import type { Possibilities } from '../../analysis/Details.js';
import type { DataShapes } from '../../document/DataShapes.js';
import { membersOf, UNKNOWN } from '../../shapes/Shape.js';
import type { ScalarShape, Shape, SingleShape } from '../../shapes/Shape.js';

/** All that one side of a comparison may be, as shapes. Nil is left out, since any value may be. */
export function shapesOfSide(side: Possibilities, shapes: DataShapes): SingleShape[] {
  const { paths, constants, made, items } = side;
  const found: Shape[] = [
    ...paths.flatMap((path) => shapes.at(path)),
    ...constants.flatMap(shapeOfConstant),
  ];
  if (made) found.push(made === 'unknown' ? UNKNOWN : { kind: 'scalar', type: made });
  if (items) found.push(listShapeOf(shapesOfSide(items, shapes)));
  return membersOf(found);
}

export function isConstant({ paths, made, items }: Possibilities): boolean {
  return !paths.length && !made && !items;
}

export function listShapeOf(members: Shape[]): Shape {
  return { kind: 'list', items: members.length ? { kind: 'union', members } : UNKNOWN };
}

export function shapeOfConstant(constant: unknown): Shape[] {
  if (constant == null) return [];
  if (Array.isArray(constant)) return [listShapeOf(constant.flatMap(shapeOfConstant))];
  if (typeof constant === 'string') return [exactly('text', constant)];
  if (typeof constant === 'number') return [exactly('number', constant)];
  // `nil`, `empty` and `blank` have rules of their own for every type.
  return [typeof constant === 'boolean' ? exactly('boolean', constant) : UNKNOWN];
}

function exactly(type: ScalarShape['type'], value: string | number | boolean): Shape {
  return { kind: 'scalar', type, values: [value] };
}

/** LiquidJS's `==` converts nothing. Dates and objects may compare in their own way. */
export function mayBeEqual(left: SingleShape, right: SingleShape): boolean {
  const isOwnWay = (shape: SingleShape): boolean =>
    shape.kind === 'scalar' ? shape.type === 'date' : shape.kind !== 'list';
  if (isOwnWay(left) || isOwnWay(right)) return true;
  if (left.kind !== 'scalar' || right.kind !== 'scalar') return left.kind === right.kind;
  if (left.type !== right.type) return false;
  return (
    !left.values || !right.values || right.values.some((value) => left.values?.includes(value))
  );
}

export const SCALAR_NOUNS = {
  text: 'text',
  number: 'a number',
  boolean: 'true or false',
  date: 'a date',
};

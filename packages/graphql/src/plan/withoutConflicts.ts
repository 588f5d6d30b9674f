import { getOrCreate } from '@liquid-pipette/core/internal';
import type { FieldPlan } from './Plan.js';
import { replyShapeOf } from './selectionsOf.js';

type ByType = readonly (readonly [typeName: string, fields: readonly FieldPlan[]])[];

/**
 * GraphQL refuses one key in two fragments if its types differ, even as `String` and `String!` do.
 * The first keeps the key, and each that differs from it gets an alias.
 */
export function withoutConflicts(
  byType: ByType,
  common: readonly FieldPlan[],
): Map<string, readonly FieldPlan[]> {
  const all = [...common, ...byType.flatMap(([, fields]) => fields)];
  const taken = new Set(all.map(({ key }) => key));
  const firsts = new Map<string, FieldPlan>();
  const shapes = new Map<FieldPlan, string>();
  const shapeOf = (field: FieldPlan): string =>
    getOrCreate(shapes, field, () => replyShapeOf(field));

  const settle = (field: FieldPlan, typeName: string): FieldPlan => {
    const first = getOrCreate(firsts, field.key, () => field);
    if (first === field) return field;
    // A server compares all selections of one key in pairs, and gives up on fragments in fragments.
    const hasFragments = !!field.below?.byType.size;
    if (!hasFragments && shapeOf(first) === shapeOf(field)) return field;
    let alias = `${field.key}_${typeName}`;
    while (taken.has(alias)) alias += '_';
    taken.add(alias);
    return { ...field, alias };
  };
  return new Map(
    byType.map(([name, fields]) => [name, fields.map((field) => settle(field, name))]),
  );
}

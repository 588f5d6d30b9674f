import type { Shape } from '@liquid-pipette/core';
import { ownValue } from '@liquid-pipette/core/internal';

/** A schema's shapes may be made as they are asked for, with no end. */
const MAX_SHAPES = 2000;

/** Tells where in the data's shape a name could be a key. */
export class NameFit {
  /** @param slots For Connect's data, what the name may be there. Its stored JSON has no attributes or tags. */
  constructor(
    private readonly name: string,
    private readonly slots: ReadonlySet<string> | undefined,
  ) {}

  isKeyOf(shape: Shape): boolean {
    const { name, slots } = this;
    if (shape.kind === 'unknown') return !slots;
    if (shape.kind !== 'object') return false;
    if (ownValue(shape.fields, name)) return true;
    return slots ? slots.has(shape.keyName ?? '') : !!(shape.others ?? shape.isExample);
  }

  /** Whether it could be a key at any depth. */
  isWithin(shapes: readonly Shape[]): boolean {
    const met = new Set(shapes);
    for (const shape of met) {
      // A link is written as its id.
      if (shape.kind === 'object' && shape.isPrintable) continue;
      if (met.size > MAX_SHAPES || this.isKeyOf(shape)) return true;
      for (const part of partsOf(shape)) met.add(part);
    }
    return false;
  }
}

function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === 'union') return shape.members;
  if (shape.kind === 'list') return [shape.items, ...(shape.tuple ?? [])];
  if (shape.kind !== 'object') return [];
  const fields = Object.values(shape.fields).map((field) => field.shape);
  return shape.others ? [...fields, shape.others] : fields;
}

import { toValue } from 'liquidjs';

/** LiquidJS's `Comparable`, from one ordering. A result of NaN means that no comparison holds. */
export function comparable(order: (self: never, other: unknown) => number): PropertyDescriptorMap {
  const method = (holds: (difference: number) => boolean): PropertyDescriptor => ({
    value(this: never, other: unknown): boolean {
      return holds(order(this, toValue(other)));
    },
  });
  return {
    equals: method((difference) => difference === 0),
    gt: method((difference) => difference > 0),
    geq: method((difference) => difference >= 0),
    lt: method((difference) => difference < 0),
    leq: method((difference) => difference <= 0),
  };
}

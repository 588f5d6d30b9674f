import { isObject } from '../objects.js';
import { hasMethod, isScalar } from './instances.js';

/** What JavaScript and LiquidJS call to print and compare a value. */
const METHODS = ['toString', 'valueOf', 'toJSON', 'indexOf', 'equals', 'gt', 'geq', 'lt', 'leq'];

const originals = new WeakMap<object, object>();

/** Makes a copy print and compare as its original does, for an object that the shape takes for a value. */
export function printAs<T extends object>(original: object, copy: T): T {
  originals.set(copy, original);
  for (const name of METHODS) {
    if (!hasMethod(original, name)) continue;
    const value = (other?: unknown): unknown => {
      const result = original[name]?.((isObject(other) && originals.get(other)) || other);
      return isScalar(result) ? result : null;
    };
    Object.defineProperty(copy, name, { value, configurable: true, writable: true });
  }
  return copy;
}

/** A date may have fields of its own, and a template could call its setters. */
export function copyOfDate(date: object): object {
  const time = Date.prototype.getTime.call(date);
  const copy = new Date(time);
  const isOfSubclass = Object.getPrototypeOf(Object.getPrototypeOf(date)) !== Object.prototype;
  // LiquidJS takes an object with no keys for blank, which a subclass avoids with a field.
  return isOfSubclass ? printAs(date, Object.assign(copy, { time })) : copy;
}

import { isDrop } from '../liquidjs/builtIns.js';
import { isObject, type Data } from '../objects.js';

// What the application's objects are to a template, found without running a getter.

export function isScalar(value: unknown): boolean {
  return !isObject(value) && typeof value !== 'function' && typeof value !== 'symbol';
}

/** An own or inherited member, but none that every object has. */
function memberOf(object: object, key: string): PropertyDescriptor | undefined {
  let at: object | null = object;
  for (; at && at !== Object.prototype; at = Object.getPrototypeOf(at) as object | null) {
    if (Object.hasOwn(at, key)) return Object.getOwnPropertyDescriptor(at, key);
  }
  return undefined;
}

export function hasMethod<Name extends string>(
  object: object,
  name: Name,
): object is Record<Name, (...args: unknown[]) => unknown> {
  return name in object && typeof memberOf(object, name)?.value === 'function';
}

export function tagOf(object: object): string {
  return Object.prototype.toString.call(object).slice('[object '.length, -1);
}

/** The scalar that a Drop stands for, or an instance such as a decimal or an id. */
export function scalarOf(instance: Data): unknown {
  if (isDrop(instance)) return instance.valueOf();
  // A record whose text lists its fields gives itself away by its JSON.
  if (hasMethod(instance, 'toJSON')) return instance.toJSON();
  return memberOf(instance, 'toString') && !Array.isArray(instance) ? String(instance) : instance;
}

/** A promise that does nothing until it is waited for, since the render may never come to it. */
export function whenAsked(pending: object, next: (value: unknown) => unknown): object {
  const then: Promise<unknown>['then'] = (resolve, reject) =>
    Promise.resolve(pending).then(next).then(resolve, reject);
  return { then, [Symbol.toStringTag]: 'Promise' };
}

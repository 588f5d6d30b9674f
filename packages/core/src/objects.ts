export type Data = Record<string, unknown>;

export function isObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

/** An object that is not a list. */
export function isRecord(value: unknown): value is Data {
  return isObject(value) && !Array.isArray(value);
}

/** An object of no class. */
export function isPlainObject(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null;
}

export function ownValue<T>(
  object: Readonly<Record<string, T>> | null | undefined,
  key: string,
): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Sets a key as plain data, even when it is `__proto__`. */
export function setOwn<T>(object: Record<string, T>, key: string, value: T): T {
  if (key !== '__proto__') {
    object[key] = value;
    return value;
  }
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
  return value;
}

export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

/** An own value, without running a getter. */
export function storedValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function storedValues(object: object): unknown[] {
  if (ArrayBuffer.isView(object)) return [];
  return Object.getOwnPropertyNames(object).map((key) => storedValue(object, key));
}

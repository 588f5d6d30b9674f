/** For keys that users choose, among which `__proto__` must be a key like any other. */
export function emptyMap<T>(): Record<string, T> {
  return Object.create(MAP_PROTOTYPE) as Record<string, T>;
}

// It prints as any object does, which an object with no prototype cannot.
const MAP_PROTOTYPE = Object.create(null, {
  toString: { value: () => '[object Object]' },
}) as object;

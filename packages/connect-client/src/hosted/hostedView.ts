import { isObject } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import { Link } from '../values/Link.js';
import type { Queried } from './Queried.js';

/** What hosted Connect would have of a value, given the paths that it found. */
export function hostedView(value: unknown, queried: readonly Queried[]): unknown {
  if (!queried.length) return undefined;
  if (!isObject(value) || value instanceof Date) return value;
  const below = (...keys: string[]): Queried[] =>
    keys.flatMap((key) => queried.flatMap((node) => node.at(key)));

  if (Array.isArray(value)) {
    if (queried.some(({ named, children }) => named || children.has('size'))) return value;
    return value.map((item, at) => hostedView(item, below(String(at), String(at - value.length))));
  }
  const hasProperties = queried.some(({ children }) => children.size);
  if (value instanceof Link && !hasProperties) return String(value);

  // Keys that were not queried stay, with no value, so that the object does not count as blank.
  const view = emptyMap<unknown>();
  for (const key of Object.getOwnPropertyNames(value))
    view[key] = hostedView(value[key], below(key));
  return hasProperties ? view : Object.defineProperty(view, 'toJSON', { value: () => null });
}

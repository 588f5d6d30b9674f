import type { Task } from '../tasks/Task.js';
import { isTemplate } from './compileText.js';

export type JsonPath = readonly (string | number)[];

/** A copy of `value` in which each template is replaced. What holds none is shared, not copied. */
export function* mapTemplates(
  value: unknown,
  path: JsonPath,
  replace: (text: string, path: JsonPath) => Task<unknown>,
  enclosing: readonly unknown[] = [],
): Task<unknown> {
  if (isTemplate(value)) return yield* replace(value, path);
  if (!isPlain(value) || enclosing.includes(value)) return value;

  const entries: [string, unknown][] = [];
  let changed = false;
  for (const [key, held] of Object.entries(value)) {
    const step = Array.isArray(value) ? Number(key) : key;
    const mapped = yield* mapTemplates(held, [...path, step], replace, [...enclosing, value]);
    changed ||= mapped !== held;
    entries.push([key, mapped]);
  }
  if (!changed) return value;
  return Array.isArray(value) ? entries.map(([, held]) => held) : Object.fromEntries(entries);
}

function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || !value) return false;
  return (
    Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as null)
  );
}

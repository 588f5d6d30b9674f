import { attempt } from '../../attempt.js';
import { getOrCreate, isObject } from '../../objects.js';
import type { Keywords, Schema } from './keywords.js';

const MAX_PATTERNS = 1000;
const compiled = new Map<string, RegExp | null>();

/** It is `undefined` for a pattern that JavaScript cannot read. */
export function matches(pattern: string, key: string): boolean | undefined {
  if (compiled.size > MAX_PATTERNS) compiled.clear();
  return getOrCreate(compiled, pattern, () => attempt(() => RegExp(pattern, 'u')) ?? null)?.test(
    key,
  );
}

/** Whether a key fits `propertyNames`, going by its patterns and its lists of names. */
export function allowsKey(schema: Schema | undefined, key: string): boolean {
  if (!isObject(schema)) return schema !== false;
  const { pattern, not, allOf, anyOf, oneOf, enum: names, const: name } = schema as Keywords;
  const fits = (one: Schema): boolean => allowsKey(one, key);
  return (
    (typeof pattern !== 'string' || matches(pattern, key) === true) &&
    (name === undefined || String(name) === key) &&
    (!Array.isArray(names) || names.map(String).includes(key)) &&
    (not === undefined || !fits(not)) &&
    (!Array.isArray(allOf) || allOf.every(fits)) &&
    [anyOf, oneOf].every((choices) => !Array.isArray(choices) || choices.some(fits))
  );
}

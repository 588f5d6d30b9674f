import { isObject, ownValue, setOwn, type Data } from '@liquid-pipette/core/internal';

export interface PlacedValue {
  path: readonly string[];
  value: unknown;
}

/** Text of this length is kept as a view of the file's text, which is smaller than a copy. */
const LONG_TEXT = 16;

/**
 * A record with these values. An object that is filled in by key takes several times the memory
 * of one that is parsed, so it passes through JSON.
 */
export function compactRecord(values: readonly PlacedValue[]): Data {
  const draft: Data = {};
  for (const { path, value } of values) store(draft, path, isLongText(value) ? '' : value);
  const record = JSON.parse(JSON.stringify(draft)) as Data;
  for (const { path, value } of values) if (isLongText(value)) store(record, path, value);
  return record;
}

function isLongText(value: unknown): boolean {
  return typeof value === 'string' && value.length >= LONG_TEXT;
}

/** Columns with the same header add to one list. */
function store(record: Data, path: readonly string[], value: unknown): void {
  let holder = record;
  path.forEach((step, at) => {
    const known = ownValue(holder, step);
    if (at < path.length - 1)
      holder = isObject(known) ? known : (setOwn<unknown>(holder, step, {}) as Data);
    else setOwn(holder, step, Array.isArray(known) ? known.concat(value) : value);
  });
}

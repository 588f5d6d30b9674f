import { EACH_ITEM } from '../../selection/Selection.js';
import { isMarker, plainValue } from './constants.js';
import { join, joinAll } from './join.js';
import { listOf, NOTHING, ofPath, SCALAR, values, type Values } from './Values.js';

/** What a list filter takes from a value: a list's items, or else the value itself. */
export function itemsOf(set: Values, rows = Infinity): Values {
  return collectItems(set, rows, values({ record: set.record }), (value) => value != null);
}

/** What a loop takes from a value: items, a text itself, or an object's `[key, value]` pairs. */
export function turnsOf(set: Values, rows = Infinity): Values {
  const pairs = set.record ? listOf(joinAll([SCALAR, ...set.record.values()])) : NOTHING;
  return collectItems(set, rows, pairs, (value) => typeof value === 'string' && value !== '');
}

/** @param rows How many are taken, from the start of a list. */
function collectItems(
  set: Values,
  rows: number,
  ofRecord: Values,
  isOwnItem: (value: unknown) => boolean,
): Values {
  for (const path of set.paths) path.rows = Math.max(path.rows, rows);
  const [only] = set.paths;
  if (only && only.alone === set) return ofPath(only.child(EACH_ITEM));

  const constants = set.constants.flatMap((constant): unknown[] => {
    if (isMarker(constant)) return [];
    const value = plainValue(constant);
    if (Array.isArray(value)) return value;
    return isOwnItem(value) ? [value] : [];
  });
  let items = values({
    paths: set.paths.map((path) => path.child(EACH_ITEM)),
    scalar: set.scalar || set.constants.some(isMarker),
    opaque: set.opaque,
    texts: set.texts,
    trusted: set.trusted,
  });
  if (constants.length) items = join(items, values({ constants }));
  if (set.list) items = join(items, set.list);
  return set.record ? join(items, ofRecord) : items;
}

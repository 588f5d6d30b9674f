import { isEmpty, recordBehind, type RecordName } from '@liquid-pipette/connect-client/internal';
import { formatPath, type Step } from '@liquid-pipette/core';
import { isEach, isItemKey, isObject } from '@liquid-pipette/core/internal';
import type { Lack } from './Readiness.js';

/** The last record on a path, and the index of the first step after it. */
interface Holder {
  on: RecordName;
  from: number;
}

/**
 * Follows a path through a title's data, to each record at which it runs out. At a computed key or a
 * recursion, it is not known which was meant.
 * @param item What lacks a value that belongs to no record.
 */
export function findLacks(data: object, steps: readonly Step[], item: RecordName): Lack[] {
  const follow = (value: unknown, at: number, above: Holder): Lack[] => {
    if (isEmpty(value)) return [describeLack(steps, at, above)];
    const step = steps[at];
    if (step === undefined || !isObject(value)) return [];
    const on = recordBehind(value);
    const holder = on ? { on, from: at } : above;
    return valuesAt(value, step, on).flatMap((next) => follow(next, at + 1, holder));
  };
  return follow(data, 0, { on: item, from: 0 });
}

function valuesAt(value: object, step: Step, record: RecordName | undefined): readonly unknown[] {
  if (typeof step === 'object') return isEach(step, 'item') && Array.isArray(value) ? value : [];
  if (Array.isArray(value) && isItemKey(String(step)))
    return [value.at(step === 'last' ? -1 : Number(step) || 0)];
  // Liquid works out a size, apart from that of a media item.
  if (step === 'size' && record?.type !== 'media item') return [];
  return [Reflect.get(value, step)];
}

/** A title with no locale, or no attributes at all, lacks the attribute that was to be read in it. */
function describeLack(steps: readonly Step[], end: number, { on, from }: Holder): Lack {
  const [first, key, name] = steps.slice(from);
  if (from && first === 'attributes' && typeof key === 'string' && typeof name === 'string') {
    const inside = steps.slice(from + 3, end);
    const field = inside.length ? formatPath([name, ...inside]) : name;
    return { on, field, locale: key, attribute: name };
  }
  if (on.type === 'title' && first === 'tags' && typeof key === 'string')
    return { on, field: `Media item tagged ${key}`, tag: key };
  return { on, field: formatPath(steps.slice(from, end)) };
}

import type { Step } from '@liquid-pipette/core';
import { isObject, ownValue } from '@liquid-pipette/core/internal';
import type { Catalog } from '../model/Catalog.js';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { Typing } from '../model/typeAt.js';

/** The values that a path has anywhere in a catalog: in any title or file, and in any locale. */
export function storedValues(
  catalog: Catalog,
  steps: readonly Step[],
  { trail }: Typing,
): unknown[] {
  const recordsAt = (at: number): unknown[] =>
    (trail[at] ?? []).flatMap((type) => {
      if (type.kind !== 'object') return [];
      if (type.name === TITLE.name) return catalog.titles;
      return type.name === MEDIA_ITEM.name ? catalog.files : [];
    });
  const start = steps.findLastIndex((_step, at) => recordsAt(at).length > 0);
  const below = steps
    .slice(start)
    .map((step, at, all): Step => (all[at - 1] === 'attributes' ? { each: 'key' } : step));
  return below
    .reduce(follow, recordsAt(start))
    .flat()
    .filter((value) => value != null && value !== '');
}

function follow(values: unknown[], step: Step): unknown[] {
  return values.filter(isObject).flatMap((value): unknown[] => {
    const isAnyItem =
      typeof step === 'object' ||
      (Array.isArray(value) && /^(?:-?\d+|first|last)$/.test(String(step)));
    return isAnyItem ? Object.values(value) : [ownValue(value, String(step))];
  });
}

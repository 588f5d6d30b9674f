import { firstFew } from '@liquid-pipette/workspace/internal-delivery';
import type { Variables } from './Variables.js';

export const NOT_FOUND = 'graphql-not-found';

/**
 * Says so if the API found nothing. The roots that are looked up by a variable decide, since one such as
 * `shop` is there whatever the id.
 * @param varying The variables that tell one render from another.
 */
export function describeAbsence(
  data: object,
  { lookups }: Variables,
  varying: readonly string[],
): string | undefined {
  const roots = Object.entries(data);
  const lookedUp = roots.filter(([key]) =>
    lookups.get(key)?.some((name) => varying.includes(name)),
  );
  const deciding = lookedUp.length ? lookedUp : roots;
  if (!deciding.length || deciding.some(([, value]) => value !== null)) return undefined;
  const keys = deciding.map(([key]) => key);
  const names = new Set(keys.flatMap((key) => lookups.get(key) ?? []).map((name) => `$${name}`));
  const cause = names.size ? `the value of ${[...names].join(' and ')}` : 'the operation';
  return `The API gave null for ${firstFew(keys)}. Check ${cause}, and that you are allowed to see it.`;
}

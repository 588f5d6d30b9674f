import { tagOf } from '../boundary/instances.js';
import { isObject, storedValues } from '../objects.js';
import { refusePromise } from '../tasks/Task.js';

/** LiquidJS prints a promise inside a list without ever waiting for it. */
export function refuseListedPromises(data: object): void {
  const reached = new Set<object>([data]);
  for (const holder of reached) {
    for (const held of storedValues(holder)) {
      if (Array.isArray(holder) && isObject(held) && tagOf(held) === 'Promise')
        void refusePromise(held);
      if (isObject(held)) reached.add(held);
    }
  }
}

import type { Interpreter } from '../Interpreter.js';
import { isEmptyOrBlank } from '../values/constants.js';
import { itemsOf } from '../values/items.js';
import type { Values } from '../values/Values.js';

/** Records what `left == right` reads. */
export function compare(run: Interpreter, left: Values, right: Values): void {
  readToCompare(run, left, right);
  readToCompare(run, right, left);
}

/** Records what `container contains item` reads. */
export function searchFor(run: Interpreter, container: Values, item: Values): void {
  run.needs.use(container, 'presence');
  run.needs.use(item, 'text');
  compare(run, itemsOf(container), item);
}

function readToCompare({ needs }: Interpreter, set: Values, other: Values): void {
  needs.useStart(set);
  if (other.constants.some(isEmptyOrBlank)) needs.useStart(set, 'keys');
  if (other.opaque || (other.list && mayTestEmptiness(other.list))) needs.use(set, 'whole');
  // Two lists are compared item by item.
  else if (other.paths.length || other.list || other.constants.some(Array.isArray)) {
    needs.use(set, 'text');
  }
}

function mayTestEmptiness(items: Values): boolean {
  if (items.opaque || items.constants.some(isEmptyOrBlank)) return true;
  return items.list !== undefined && mayTestEmptiness(items.list);
}

import { PipetteError } from '../diagnostics/PipetteError.js';
import { isObject } from '../objects.js';

/** The root of some data, or a plain error. */
export function requireData(root: unknown): object {
  if (!isObject(root)) {
    throw PipetteError.environment('no-data', 'Pass an object as "data", or a "source" of one.');
  }
  // By its members, since it may come from another copy of LiquidJS.
  if (Object.hasOwn(root, 'environments') && 'findScope' in root) {
    const message = 'The data is a LiquidJS Context. Pass its values: "context.getAll()".';
    throw PipetteError.environment('no-data', message);
  }
  return root;
}

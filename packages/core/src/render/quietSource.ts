import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import type { DataSource } from '../kinds/DataSource.js';
import { isObject } from '../objects.js';
import { isPromise } from '../tasks/Task.js';

export const NOT_FETCHED = 'The data could not be fetched.';
const TOO_MUCH = `${NOT_FETCHED} The template reads more than is allowed.`;
const DOUBTED = 'The source of the data gave a warning, so a value may be missing or wrong.';

/**
 * A source for an untrusted template. Its own words may hold an address, a query or a hidden value,
 * so only the rule and the place of each are kept. What it threw is the `cause`.
 */
export function quietSource(source: DataSource, maxRows: number): DataSource {
  return {
    fetch(selection, context) {
      const warn: typeof context.warn = ({ rule, location }) =>
        context.warn({ rule, message: DOUBTED, location });
      try {
        const fetched = source.fetch(selection, { ...context, warn, maxRows });
        const isWaiting = isObject(fetched) && isPromise(fetched);
        return isWaiting ? Promise.resolve(fetched).catch(fail) : fetched;
      } catch (error) {
        return fail(error);
      }
    },
  };
}

function fail(cause: unknown): never {
  const own = cause instanceof PipetteError ? cause : undefined;
  const { rule = 'source-failed', location } = own?.diagnostics[0] ?? {};
  const message = rule === 'limit' || rule === 'unbounded-selection' ? TOO_MUCH : NOT_FETCHED;
  const diagnostic: Diagnostic = { rule, severity: 'error', message, location };
  throw new PipetteError([diagnostic], own?.fault ?? 'environment', { cause });
}

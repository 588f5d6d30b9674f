import { attempt } from '../attempt.js';

/** The value of a JSON text. No JSON is `undefined`, so that stands for a text which is not JSON. */
export function jsonOrNothing(text: string): unknown {
  return attempt((): unknown => JSON.parse(text));
}

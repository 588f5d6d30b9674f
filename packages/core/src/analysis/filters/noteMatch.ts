import { values, type Values } from '../values/Values.js';
import type { FilterCall } from './FilterCall.js';

/** Notes the comparison that `where` and similar filters make between a key of each item and a value. */
export function noteMatch(
  { run, token, name, args }: FilterCall,
  among: Values,
  found: Values,
): void {
  const [, written] = token.args;
  const [, expected] = args;
  if (!expected || !written || Array.isArray(written) || run.liquid.options.jekyllWhere) return;
  // The key may also fall back to a root, which no author means.
  const paths = found.paths.filter((path) => among.paths.some((item) => path.stepsFrom(item)));
  const operator = name === 'reject' ? '!=' : '==';
  run.recorder.compared(written, operator, values({ ...found, paths }), expected, [
    undefined,
    written,
  ]);
}

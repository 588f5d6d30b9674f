import type { Value } from 'liquidjs';
import type { Interpreter } from '../Interpreter.js';
import { plainValue } from '../values/constants.js';
import type { Path } from '../values/Path.js';
import { isExact } from '../values/Values.js';
import { evaluate } from './evaluate.js';
import { evaluateOperators, outcomeOf } from './operators.js';

/** One way that a condition can go. */
export interface Verdict {
  possible: boolean;
  /** The paths that are then known to be there. */
  found: readonly Path[];
}

export function evaluateCondition(
  run: Interpreter,
  value: Value,
): [truthy: Verdict, falsy: Verdict] {
  const { result, whenTrue, whenFalse } = value.filters.length
    ? outcomeOf(evaluate(run, value, 'test'))
    : evaluateOperators(run, value.initial.postfix, 'test');
  run.needs.use(result, 'presence');

  const isKnown = isExact(result) && result.constants.length > 0;
  const truths = result.constants
    .map(plainValue)
    .map((held) => (run.liquid.options.jsTruthy ? !!held : held !== false && held != null));
  return [
    { possible: !isKnown || truths.includes(true), found: whenTrue },
    { possible: !isKnown || truths.includes(false), found: whenFalse },
  ];
}

/** Starts (+1) or ends (-1) a stretch of template in which `paths` are known to be there. */
export function guard(paths: readonly Path[], change: 1 | -1): void {
  for (const path of paths) {
    path.testedBy += change;
    for (let above: Path | undefined = path; above; above = above.parent) above.impliedBy += change;
  }
}

import type { Value } from 'liquidjs';
import type { Interpreter } from '../Interpreter.js';
import type { Path } from '../values/Path.js';
import { evaluate } from './evaluate.js';
import { evaluateOperators, outcomeOf, truthsOf } from './operators.js';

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
  run.needs.useStart(result);
  const truths = truthsOf(run, result);
  return [
    { possible: truths?.includes(true) ?? true, found: whenTrue },
    { possible: truths?.includes(false) ?? true, found: whenFalse },
  ];
}

import type { Hash, RangeToken, Token } from 'liquidjs';
import { filterCalls, hasContent, isOutputEscape, isPipeline } from '../../liquidjs/tokens.js';
import { isPropertyAccess, isRange, type Pipeline } from '../../liquidjs/tokens.js';
import type { Reference } from '../Analysis.js';
import { applyFilter } from '../filters/applyFilter.js';
import type { Interpreter } from '../Interpreter.js';
import { plainValue } from '../values/constants.js';
import { isExact, listOf, ofConstant, SCALAR, UNDEFINED, type Values } from '../values/Values.js';
import { evaluateOperators } from './operators.js';
import { evaluateReference } from './reference.js';

/** Why an expression is evaluated. `default` is a value that has a fallback. */
export type Role = Reference['role'] | 'default';

const MAX_CONSTANT_RANGE = 64;

/** Evaluating needs no data by itself: the caller says how the result is used. */
export function evaluate(
  run: Interpreter,
  token: Token | Pipeline | undefined,
  role: Role = 'value',
): Values {
  if (!token) return UNDEFINED;
  if (isPipeline(token)) return evaluatePipeline(run, token, role);
  if (isPropertyAccess(token)) return evaluateReference(run, token, role);
  if (isRange(token)) return evaluateRange(run, token);
  return hasContent(token) ? ofConstant(token.content) : UNDEFINED;
}

/** @param foldConstants Whether anything can depend on the exact result. */
export function evaluatePipeline(
  run: Interpreter,
  pipeline: Pipeline,
  role: Role,
  foldConstants = true,
): Values {
  const filters = filterCalls(pipeline);
  let inputRole = role;
  if (filters.length && role !== 'test') {
    inputRole = filters.some(({ token }) => token.name === 'default') ? 'default' : 'value';
  }
  const { postfix } = pipeline.initial;
  let result =
    postfix.length === 1
      ? evaluate(run, postfix[0], inputRole)
      : evaluateOperators(run, postfix, inputRole === 'test' ? 'test' : 'value').result;
  for (const filter of filters) {
    if (!isOutputEscape(filter.token)) result = applyFilter(run, filter, result, foldConstants);
  }
  return result;
}

/** Keyword arguments. One with no value is `true`. */
export function evaluateHash(run: Interpreter, { hash }: Hash, role: Role): Map<string, Values> {
  const named = new Map<string, Values>();
  for (const [name, token] of Object.entries(hash)) {
    named.set(name, token ? evaluate(run, token, role) : ofConstant(true));
  }
  return named;
}

function evaluateRange(run: Interpreter, range: RangeToken): Values {
  const [low = NaN, high = NaN] = [range.lhs, range.rhs].map((token) => {
    const end = evaluate(run, token);
    run.needs.use(end, 'text');
    const isKnown = isExact(end) && end.constants.length === 1;
    return isKnown ? Math.trunc(Number(plainValue(end.constants[0]))) : NaN;
  });
  if (!(high - low < MAX_CONSTANT_RANGE)) return listOf(SCALAR);
  const numbers = Array.from({ length: Math.max(high - low + 1, 0) }, (_, at) => low + at);
  return ofConstant(run.constants.admit(numbers)?.constant);
}

import type { Hash, RangeToken, Token } from 'liquidjs';
import type { Span } from '../../diagnostics/Span.js';
import { takesExpression } from '../../language/filters.js';
import {
  filterCalls,
  hasContent,
  isOutputEscape,
  isPipeline,
  isPropertyAccess,
  isRange,
  type FilterCallToken,
  type Pipeline,
} from '../../liquidjs/tokens.js';
import type { Reference } from '../Analysis.js';
import { applyFilter, builtInNameOf } from '../filters/applyFilter.js';
import type { Interpreter } from '../Interpreter.js';
import { knownCount, plainValue } from '../values/constants.js';
import {
  isExact,
  listOf,
  NUMBER,
  ofConstant,
  SCALAR,
  UNDEFINED,
  type Values,
} from '../values/Values.js';
import { evaluateOperators } from './operators.js';
import { evaluateReference } from './reference.js';

/**
 * Why an expression is evaluated. `default` is a value that has a fallback. `printed` is one
 * that is only printed, so that it does not matter which constant it is.
 */
export type Role = Reference['role'] | 'default' | 'printed';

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
  const inputRole = filters.length ? roleOfInput(run, filters, role) : role;
  const { postfix } = pipeline.initial;
  let result =
    postfix.length === 1
      ? evaluate(run, postfix[0], inputRole)
      : evaluateOperators(run, postfix, inputRole === 'test' ? 'test' : 'value').result;
  for (const [at, filter] of filters.entries()) {
    if (isOutputEscape(filter.token)) continue;
    result = applyFilter(run, filter, result, foldConstants, rowsTakenAfter(run, filters, at));
  }
  return result;
}

function roleOfInput(run: Interpreter, filters: readonly FilterCallToken[], role: Role): Role {
  if (role === 'test') return role;
  if (filters.some(({ token }) => token.name === 'default')) return 'default';
  // An expression or a signature may use the input as a key.
  const mayPickData = (filter: FilterCallToken): boolean =>
    takesExpression(builtInNameOf(run, filter)) ?? !!run.options.filters;
  return role === 'printed' && !filters.some(mayPickData) ? role : 'value';
}

/** `map` keeps the order, so `map | first` needs one item. */
function rowsTakenAfter(run: Interpreter, filters: readonly FilterCallToken[], at: number): number {
  const [filter, next] = [filters[at], filters[at + 1]];
  if (!filter || !next || builtInNameOf(run, filter) !== 'map') return Infinity;
  const name = builtInNameOf(run, next);
  if (name === 'map') return rowsTakenAfter(run, filters, at + 1);
  if (name !== 'slice') return name === 'first' ? 1 : Infinity;
  const [start, length] = next.token.args.map((argument) =>
    !Array.isArray(argument) && hasContent(argument) ? ofConstant(argument.content) : SCALAR,
  );
  return knownCount(start, Infinity) + knownCount(length, 1);
}

/** Keyword arguments. One with no value is `true`. */
export function evaluateHash(run: Interpreter, { hash }: Hash, role: Role): Map<string, Values> {
  const named = new Map<string, Values>();
  for (const [name, token] of Object.entries(hash)) {
    named.set(name, token ? evaluate(run, token, role) : ofConstant(true));
  }
  return named;
}

/** Notes that data is taken for a number of turns. */
export function noteCount({ recorder }: Interpreter, token: Span, count: Values): void {
  if (count.paths.length) recorder.compared(token, '..', count, NUMBER);
}

function evaluateRange(run: Interpreter, range: RangeToken): Values {
  // With one end missing, the range could be huge.
  run.needs.keep();
  const [low = NaN, high = NaN] = [range.lhs, range.rhs].map((token) => {
    const end = evaluate(run, token);
    run.needs.use(end, 'text');
    noteCount(run, token, end);
    const isKnown = isExact(end) && end.constants.length === 1;
    return isKnown ? Math.trunc(Number(plainValue(end.constants[0]))) : NaN;
  });
  if (!(high - low < MAX_CONSTANT_RANGE)) return listOf(SCALAR);
  const numbers = Array.from({ length: Math.max(high - low + 1, 0) }, (_, at) => low + at);
  return ofConstant(run.constants.admit(numbers)?.constant);
}

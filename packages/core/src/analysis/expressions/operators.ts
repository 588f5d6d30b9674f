import type { Token } from 'liquidjs';
import { isBuiltInOperator } from '../../liquidjs/builtIns.js';
import { operatorOf } from '../../liquidjs/tokens.js';
import { runSync } from '../../tasks/Task.js';
import type { Interpreter } from '../Interpreter.js';
import { combinations, plainValue } from '../values/constants.js';
import type { Path } from '../values/Path.js';
import { isExact, OPAQUE, SCALAR, UNDEFINED, values, type Values } from '../values/Values.js';
import { compare, searchFor } from './compare.js';
import { evaluate, type Role } from './evaluate.js';

/** A value, and the paths that are known to be there when it is true and when it is false. */
export interface Outcome {
  result: Values;
  whenTrue: readonly Path[];
  whenFalse: readonly Path[];
}

const MAX_FOLDED = 16;
const MISSING = outcomeOf(UNDEFINED);

export function outcomeOf(result: Values): Outcome {
  return { result, whenTrue: result.paths, whenFalse: [] };
}

export function evaluateOperators(
  run: Interpreter,
  postfix: readonly Token[],
  role: Role,
): Outcome {
  const stack: Outcome[] = [];
  for (const token of postfix) {
    const name = operatorOf(token);
    if (name === undefined) {
      stack.push(outcomeOf(evaluate(run, token, role)));
      continue;
    }
    const { recorder } = run;
    if (!recorder.operators.has(token)) {
      recorder.operators.set(token, { name, span: recorder.spanOf(token) });
    }
    const right = stack.pop() ?? MISSING;
    const left = name === 'not' ? right : (stack.pop() ?? MISSING);
    stack.push(applyOperator(run, name, left, right));
  }
  if (postfix.length > 1) noteStrayOperand(run, postfix);
  // LiquidJS keeps the first operand when some are left over.
  return stack[0] ?? MISSING;
}

/** Two operands with no operator between them, or an operator with nothing after it. */
function noteStrayOperand({ recorder }: Interpreter, postfix: readonly Token[]): void {
  const written = postfix.toSorted((a, b) => a.begin - b.begin);
  const isOperand = (token: Token | undefined): boolean =>
    !!token && operatorOf(token) === undefined;
  const stray = written.find((token, at) =>
    isOperand(token) ? isOperand(written[at - 1]) : at === written.length - 1,
  );
  if (stray) recorder.ignore(stray, stray);
}

function applyOperator(run: Interpreter, name: string, left: Outcome, right: Outcome): Outcome {
  const operands = name === 'not' ? [right.result] : [left.result, right.result];
  if (!isBuiltInOperator(run.liquid, name)) {
    for (const operand of operands) run.needs.use(operand, 'anything');
    return outcomeOf(OPAQUE);
  }
  if (name === '==' || name === '!=') compare(run, left.result, right.result);
  else if (name === 'contains') searchFor(run, left.result, right.result);
  else {
    const isLogic = name === 'and' || name === 'or' || name === 'not';
    for (const operand of operands) run.needs.use(operand, isLogic ? 'presence' : 'text');
  }
  const [whenTrue, whenFalse] = implications(name, left, right);
  return { result: fold(run, name, operands), whenTrue, whenFalse };
}

function implications(
  name: string,
  left: Outcome,
  right: Outcome,
): [readonly Path[], readonly Path[]] {
  if (name === 'not') return [right.whenFalse, right.whenTrue];
  if (name === 'and') return [[...left.whenTrue, ...right.whenTrue], []];
  if (name === 'or') return [[], [...left.whenFalse, ...right.whenFalse]];

  const paths = [...left.result.paths, ...right.result.paths];
  const constants = [...left.result.constants, ...right.result.constants].map(plainValue);
  const withBlank = constants.some((constant) => !constant);
  if (name === '==') return withBlank ? [[], paths] : [paths, []];
  if (name === '!=') return withBlank ? [paths, []] : [[], paths];
  return [paths, []];
}

function fold(run: Interpreter, name: string, operands: readonly Values[]): Values {
  if (!operands.every(isExact)) return SCALAR;
  const picks = combinations(
    operands.map(({ constants }) => constants),
    MAX_FOLDED,
  );
  if (!picks) return SCALAR;
  const operator = run.liquid.options.operators[name] as (...args: unknown[]) => unknown;
  const results = picks.map((pick) => runSync(operator(...pick, run.context)));
  return values({ constants: [...new Set(results)] });
}

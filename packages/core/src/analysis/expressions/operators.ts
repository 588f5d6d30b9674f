import type { Token } from 'liquidjs';
import { builtInOperatorName } from '../../liquidjs/builtIns.js';
import { isPropertyAccess, operatorOf } from '../../liquidjs/tokens.js';
import { runSync } from '../../tasks/Task.js';
import type { Interpreter } from '../Interpreter.js';
import { operatorMayReadContext } from '../mayReadContext.js';
import { combinations, plainValue } from '../values/constants.js';
import type { Path } from '../values/Path.js';
import {
  isExact,
  ofConstant,
  OPAQUE,
  SCALAR,
  UNDEFINED,
  values,
  type Values,
} from '../values/Values.js';
import { compare, decidingCount, readToOrder, searchFor } from './compare.js';
import { evaluate, type Role } from './evaluate.js';
import { fixedKey } from './reference.js';

/** A value, and the paths that are known to be there when it is true and when it is false. */
export interface Outcome {
  result: Values;
  whenTrue: readonly Path[];
  whenFalse: readonly Path[];
}

/** Lists are joined without a copy, which would make a long chain of `and` quadratic. */
type Joined = readonly Path[] | { left: Joined; right: Joined };

interface Operand {
  result: Values;
  whenTrue: Joined;
  whenFalse: Joined;
}

interface Stacked {
  outcome: Operand;
  /** Where its stretch of held needs starts. */
  from: number;
  /** Absent for the result of an operator. */
  token?: Token;
}

type Operator = (...operands: unknown[]) => unknown;

const MAX_FOLDED = 16;
/** Each operator of order, and the one that says the same with the operands swapped. */
const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };
const MISSING = outcomeOf(UNDEFINED);

export function outcomeOf(result: Values): Outcome {
  return { result, whenTrue: result.paths, whenFalse: [] };
}

export function evaluateOperators(
  run: Interpreter,
  postfix: readonly Token[],
  role: Role,
): Outcome {
  if (postfix.length === 1) return outcomeOf(evaluate(run, postfix[0], role));
  const { needs, recorder } = run;
  // The needs of each operand are held back. In `false and x`, those of `x` are then dropped.
  const stack: Stacked[] = [];
  needs.hold();
  for (const token of postfix) {
    const name = operatorOf(token);
    const absent = { outcome: MISSING, from: needs.heldCount };
    if (name === undefined) {
      stack.push({ from: absent.from, outcome: outcomeOf(evaluate(run, token, role)), token });
      continue;
    }
    if (!recorder.operators.has(token)) {
      recorder.operators.set(token, {
        name,
        span: recorder.spanOf(token),
        order: recorder.order++,
      });
    }
    const right = stack.pop() ?? absent;
    const left = name === 'not' ? right : (stack.pop() ?? { outcome: MISSING, from: right.from });
    noteComparison(run, token, name, left, right);
    const decidedByLeft = decide(run, name, left.outcome.result);
    const decided = decidedByLeft ?? decide(run, name, right.outcome.result);
    if (decidedByLeft) needs.drop(right.from, needs.heldCount);
    else if (decided) needs.drop(left.from, right.from);
    stack.push({
      from: left.from,
      outcome: decided ?? applyOperator(run, name, left.outcome, right.outcome),
    });
  }
  needs.release();
  noteStrayOperand(run, postfix);
  // LiquidJS keeps the first operand when some are left over.
  const { result, whenTrue, whenFalse } = stack[0]?.outcome ?? MISSING;
  return { result, whenTrue: flatten(whenTrue), whenFalse: flatten(whenFalse) };
}

function noteComparison(
  run: Interpreter,
  token: Token,
  written: string,
  left: Stacked,
  right: Stacked,
): void {
  const name = builtInOperatorName(run.liquid.options.operators[written]);
  if (!name || name === 'and' || name === 'or' || name === 'not') return;
  const spans = [left.token, right.token];
  run.recorder.compared(token, name, left.outcome.result, right.outcome.result, spans);
  if (name === 'contains') return;
  noteZeroTest(run, left, name, right);
  noteZeroTest(run, right, MIRRORED[name] ?? name, left);
}

/** After `assign count = list | size`, `count > 0` needs one item. */
function noteZeroTest(run: Interpreter, { token }: Stacked, name: string, other: Stacked): void {
  if (!token || !isPropertyAccess(token) || token.variable || token.props.length > 1) return;
  const variable = fixedKey(token.props[0] as Token);
  if (variable !== undefined && decidingCount(name, other.outcome.result) === 1)
    run.needs.dropExactRead(String(variable));
}

function flatten(joined: Joined): Path[] {
  const paths: Path[] = [];
  const pending = [joined];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('left' in next) pending.push(next.right, next.left);
    else paths.push(...next);
  }
  return paths;
}

/** The outcome of `and` or `or`, if this operand settles it alone. */
function decide(run: Interpreter, written: string, operand: Values): Outcome | undefined {
  const name = written !== 'not' && builtInOperatorName(run.liquid.options.operators[written]);
  if (name !== 'and' && name !== 'or') return undefined;
  const truths = truthsOf(run, operand);
  const settles = name === 'or';
  return truths?.every((truth) => truth === settles) ? outcomeOf(ofConstant(settles)) : undefined;
}

/** Whether each constant of a set is truthy, or nothing if it has more than constants. */
export function truthsOf({ liquid }: Interpreter, set: Values): boolean[] | undefined {
  if (!isExact(set) || !set.constants.length) return undefined;
  return set.constants
    .map(plainValue)
    .map((held) => (liquid.options.jsTruthy ? !!held : held !== false && held != null));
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

function applyOperator(run: Interpreter, written: string, left: Operand, right: Operand): Operand {
  // LiquidJS takes only the word `not` to have one operand.
  const isUnary = written === 'not';
  const operands = isUnary ? [right.result] : [left.result, right.result];
  const operator = run.liquid.options.operators[written] as Operator;
  const name = builtInOperatorName(operator);
  if (!name || isUnary !== (name === 'not')) return customOperator(run, written, operands);
  if (name === '==' || name === '!=') compare(run, left.result, right.result);
  else if (name === 'contains') searchFor(run, left.result, right.result);
  else if (Object.hasOwn(MIRRORED, name)) {
    readToOrder(run, left.result, name, right.result);
    readToOrder(run, right.result, MIRRORED[name] ?? name, left.result);
  } else for (const operand of operands) run.needs.useStart(operand);

  const [whenTrue, whenFalse] = implications(name, left, right);
  return { result: fold(run, operator, operands), whenTrue, whenFalse };
}

function customOperator(run: Interpreter, name: string, operands: readonly Values[]): Outcome {
  run.meetCustomCode();
  for (const operand of operands) run.needs.use(operand, 'anything');
  if (operatorMayReadContext(run.liquid.options.operators[name], operands.length)) {
    run.selectEverything('undeclared-filter', `The operator "${name}" may read the render context`);
  }
  return outcomeOf(OPAQUE);
}

/** The paths that must have a value if the operator gives true, and if it gives false. */
function implications(name: string, left: Operand, right: Operand): [Joined, Joined] {
  if (name === 'not') return [right.whenFalse, right.whenTrue];
  if (name === 'and') return [{ left: left.whenTrue, right: right.whenTrue }, []];
  if (name === 'or') return [[], { left: left.whenFalse, right: right.whenFalse }];

  const paths = [...left.result.paths, ...right.result.paths];
  const constants = [...left.result.constants, ...right.result.constants].map(plainValue);
  const withBlank = constants.some((constant) => !constant);
  if (name === '==') return withBlank ? [[], paths] : [paths, []];
  if (name === '!=') return withBlank ? [paths, []] : [[], paths];
  return [paths, []];
}

function fold(run: Interpreter, operator: Operator, operands: readonly Values[]): Values {
  if (!operands.every(isExact)) return SCALAR;
  const picks = combinations(
    operands.map(({ constants }) => constants),
    MAX_FOLDED,
  );
  if (!picks || !run.session.mayFold(picks)) return SCALAR;
  const results = picks.map((pick) => runSync(operator(...pick, run.context)));
  return values({ constants: [...new Set(results)] });
}

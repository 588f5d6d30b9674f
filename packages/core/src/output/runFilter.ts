import type { Context, Liquid } from 'liquidjs';
import type { Handler } from '../liquidjs/copies.js';
import { adoptingRenders, interceptorOf } from '../liquidjs/intercept.js';
import { isQuoted, type FilterCallToken } from '../liquidjs/tokens.js';
import { isObject } from '../objects.js';
import { isPending, runAsync, runSync, type Task } from '../tasks/Task.js';
import type { OperandWatcher } from './BlankJudge.js';
import { Marked } from './marks/Marked.js';
import { markResult, type FilterRun } from './marks/markResult.js';
import type { Operand } from './marks/Marks.js';
import { isOperand, later, type Pending, type Reader } from './Reader.js';
import type { Tracing } from './Tracing.js';

export type Filter = FilterRun['filter'] & {
  call: FilterCallToken;
  args: Reader[];
  watch: OperandWatcher | undefined;
};

/** @param operands The input, and the arguments that are known so far. */
export function runFilter(
  filter: Filter,
  operands: [Operand, ...Operand[]],
  context: Context,
  tracing: Tracing,
): Pending<Operand> {
  while (operands.length <= filter.args.length) {
    const index = operands.length - 1;
    const argument = (filter.args[index] as Reader)(context, tracing, false);
    if (!isOperand(argument)) return runLater(filter, operands, argument, context, tracing);
    const written = filter.call.token.args[index];
    const isLiteral = !Array.isArray(written) && isQuoted(written);
    operands.push(isLiteral ? literalArgument(written.content, operands[0], tracing) : argument);
  }
  filter.watch?.(tracing.standIns, operands);
  const renderCount = tracing.renders.length;
  const result = callFilter(filter, operands, context, tracing.format !== undefined);
  return isPending(result)
    ? later(result, markFiltered.bind(undefined, filter, operands, tracing, renderCount))
    : markFiltered(filter, operands, tracing, renderCount, result);
}

function* runLater(
  filter: Filter,
  known: FilterRun['operands'],
  pending: Task<Operand>,
  context: Context,
  tracing: Tracing,
): Task<Operand> {
  const ready: Operand = yield pending;
  return yield runFilter(filter, [...known, ready], context, tracing);
}

function markFiltered(
  filter: Filter,
  operands: FilterRun['operands'],
  tracing: Tracing,
  renderCount: number,
  returned: unknown,
): Operand {
  const { format, marks } = tracing;
  // A list's marks are kept by its identity, and the data's own list must not become trusted.
  const result = format && filter.raw && Array.isArray(returned) ? returned.slice() : returned;
  const renders = tracing.takeRenders(renderCount);
  const marked = format && markResult({ filter, operands, result, renders }, marks, format);
  return { value: result, marked };
}

/** Most literals hold nothing that needs escaping, and following those would only cost time. */
function literalArgument(value: string, input: Operand, { format }: Tracing): Operand {
  if (!format?.structural.test(value)) return { value, marked: undefined };
  const isMarkup = input.marked?.pieces.some(
    ({ author }) => author === 'literal' || author === 'template',
  );
  return { value, marked: Marked.of(value, isMarkup ? 'literal' : 'argument') };
}

function callFilter(
  { call: { handler, token, liquid }, builtIn }: Filter,
  operands: readonly Operand[],
  context: Context,
  followsRenders: boolean,
): unknown {
  const self = { context, token, liquid: liquid as Liquid };
  const values = operands.map(valueOf);
  return builtIn || !followsRenders
    ? (handler as Handler).apply(self, values)
    : callAdopting(handler as Handler, self, values);
}

function valueOf({ value }: Operand): unknown {
  return value;
}

/** What the application's filter renders through the engine is traced as a part of this render. */
function callAdopting(
  handler: Handler,
  self: ThisParameterType<Handler>,
  values: unknown[],
): unknown {
  const { context } = self;
  return adoptingRenders(interceptorOf(context), () => {
    const result = handler.apply(self, values);
    if (!isObject(result) || !isPending(result)) return result;
    return context.sync ? runSync(result) : runAsync(result);
  });
}

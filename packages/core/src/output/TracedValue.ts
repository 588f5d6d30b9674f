import { evalToken, Value, type Context, type Liquid, type Token } from 'liquidjs';
import { builtInFilterName } from '../liquidjs/builtIns.js';
import type { Handler } from '../liquidjs/copies.js';
import { adoptingRenders, interceptorOf } from '../liquidjs/intercept.js';
import { filterCalls, hasContent, isOutputEscape, isPipeline } from '../liquidjs/tokens.js';
import {
  isPropertyAccess,
  isQuoted,
  type FilterArgument,
  type FilterCallToken,
} from '../liquidjs/tokens.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { isObject } from '../objects.js';
import { andThen, isPending, runAsync, runSync, type Task } from '../tasks/Task.js';
import { Marked } from './marks/Marked.js';
import { markResult, type FilterRun } from './marks/markResult.js';
import type { Operand } from './marks/Marks.js';
import { operandWatcher, type OperandWatcher } from './StandIns.js';
import type { Tracing } from './Tracing.js';

/**
 * No generator runs unless something is pending, which makes most outputs faster than LiquidJS's.
 * Each wait is a function of its own, since a closure takes memory even in a call that does not make it.
 */
type Pending<T> = T | Task<T>;
export type Reader = (context: Context, tracing: Tracing, lenient: boolean) => Pending<Operand>;

export interface Evaluation extends Operand {
  /** The value before the filters. */
  start: Operand;
}

export interface ValueSettings {
  liquid: Liquid;
  /** The application's filters that escape for the output's format. */
  escapingFilters: ReadonlySet<string>;
  /** Blanks are reported, so a number that is made of a missing value has to be followed. */
  findsBlanks: boolean;
}

type Filter = FilterRun['filter'] & {
  call: FilterCallToken;
  args: Reader[];
  watch: OperandWatcher | undefined;
};

/** An expression and its filters, evaluated as LiquidJS does, with the marks of each step. */
export class TracedValue {
  readonly #head: Reader;
  readonly #filters: Filter[];
  readonly #hasDefault: boolean;

  /**
   * @param escapesAt For a tag that applies `outputEscape` itself, as `echo` does: its token.
   * @param assigned The variable that gets the result.
   */
  constructor(value: Value, settings: ValueSettings, escapesAt?: Token, assigned?: string) {
    const { initial } = value;
    const [only] = initial.postfix;
    this.#head =
      only && initial.postfix.length === 1
        ? readerOf(only, settings)
        : (context, _tracing, lenient) => unmarked(initial.evaluate(context, lenient));
    this.#hasDefault = value.filters[0]?.name === 'default';
    const head = initial.postfix.length === 1 ? only : undefined;
    this.#filters = filterCalls(value).map((call) => filterOf(call, settings, head, assigned));
    const { outputEscape } = settings.liquid.options;
    if (escapesAt && outputEscape && !this.#filters.at(-1)?.raw) {
      this.#filters.push(escapeOf(outputEscape as Handler, escapesAt, settings.liquid));
    }
  }

  evaluate(context: Context, tracing: Tracing, lenient: boolean): Pending<Evaluation> {
    const isLenient = lenient || (this.#hasDefault && context.opts.lenientIf);
    const start = this.#head(context, tracing, isLenient);
    return isOperand(start)
      ? this.#applyFrom(0, start, start, context, tracing)
      : this.#resume(0, start, undefined, context, tracing);
  }

  #applyFrom(
    first: number,
    input: Operand,
    start: Operand,
    context: Context,
    tracing: Tracing,
  ): Pending<Evaluation> {
    let operand = input;
    for (let at = first; at < this.#filters.length; at++) {
      const next = apply(this.#filters[at] as Filter, [operand], context, tracing);
      if (!isOperand(next)) return this.#resume(at + 1, next, start, context, tracing);
      operand = next;
    }
    return { value: operand.value, marked: operand.marked, start };
  }

  /** @param start Absent when that is what is pending. */
  *#resume(
    first: number,
    pending: Task<Operand>,
    start: Operand | undefined,
    context: Context,
    tracing: Tracing,
  ): Task<Evaluation> {
    const ready: Operand = yield pending;
    return yield this.#applyFrom(first, ready, start ?? ready, context, tracing);
  }
}

export function isOperand<T extends Operand>(result: Pending<T>): result is T {
  return 'marked' in result;
}

function later<T, U>(pending: unknown, next: (ready: T) => Pending<U>): Pending<U> {
  return andThen(pending as T, next) as Pending<U>;
}

function unmarked(found: unknown): Pending<Operand> {
  return later(found, (value) => ({ value, marked: undefined }));
}

export function readerOf(token: Token | undefined, settings: ValueSettings): Reader {
  if (!token || hasContent(token)) {
    const marked = isQuoted(token) ? Marked.of(token.content, 'literal') : undefined;
    const constant = { value: token?.content, marked };
    return () => constant;
  }
  if (isPipeline(token)) {
    // LiquidJS looks its filters up only when it is evaluated.
    let traced: TracedValue | undefined;
    return (context, tracing, lenient) => {
      traced ??= new TracedValue(new Value(token, settings.liquid), settings);
      return traced.evaluate(context, tracing, lenient);
    };
  }
  const name = settings.findsBlanks ? token.getText() : undefined;
  return (context, tracing, lenient) => {
    const renderCount = tracing.renders.length;
    tracing.marks.followReads(context);
    const found = evalToken(token, context, lenient);
    if (name && !tracing.standIns.isEmpty) tracing.standIns.noteRead(context.bottom(), name, found);
    return isPending(found) ? readLater(found, tracing, renderCount) : read(found, tracing);
  };
}

function* readLater(pending: unknown, tracing: Tracing, renderCount: number): Task<Operand> {
  const value: unknown = yield pending;
  // This is how `block.super` comes.
  const marked = tracing.takeRenders(renderCount).findLast(({ text }) => text === value);
  return marked ? { value, marked } : read(value, tracing);
}

function read(value: unknown, { marks }: Tracing): Operand {
  return { value, marked: typeof value === 'string' ? marks.ofLastRead(value) : undefined };
}

function filterOf(
  call: FilterCallToken,
  settings: ValueSettings,
  head: Token | undefined,
  assigned: string | undefined,
): Filter {
  const { token, handler, raw = false } = call;
  const builtIn = builtInFilterName(handler);
  // A counter may start from nothing, as in `assign n = n | plus: 1`.
  const counter = builtIn === 'plus' || builtIn === 'minus' ? assigned : undefined;
  const variableOf = (operand: FilterArgument | undefined): Token | undefined =>
    !Array.isArray(operand) && isPropertyAccess(operand) && operand.getText() !== counter
      ? operand
      : undefined;
  const operands = [head as FilterArgument, ...token.args];
  return {
    watch: settings.findsBlanks ? operandWatcher(builtIn, operands.map(variableOf)) : undefined,
    call,
    builtIn,
    raw,
    escapes: isOutputEscape(token) || settings.escapingFilters.has(token.name),
    args: token.args.map((argument) => argumentReader(argument, settings)),
  };
}

function escapeOf(outputEscape: Handler, token: Token, liquid: Liquid): Filter {
  const handler: Handler = function (value) {
    return andThen(unwrapDrop(value), (plain) => outputEscape.call(this, plain));
  };
  const call = { token: token as FilterCallToken['token'], handler, liquid };
  const builtIn = builtInFilterName(outputEscape);
  return { watch: undefined, call, builtIn, raw: false, escapes: true, args: [] };
}

function argumentReader(argument: FilterArgument, settings: ValueSettings): Reader {
  if (Array.isArray(argument)) {
    // A filter receives `key: value` as the list `[key, value]`.
    const [key, token] = argument;
    return (context) =>
      later(evalToken(token, context), (value) => ({ value: [key, value], marked: undefined }));
  }
  return readerOf(argument, settings);
}

function apply(
  filter: Filter,
  operands: [Operand, ...Operand[]],
  context: Context,
  tracing: Tracing,
): Pending<Operand> {
  while (operands.length <= filter.args.length) {
    const index = operands.length - 1;
    const argument = (filter.args[index] as Reader)(context, tracing, false);
    if (!isOperand(argument)) return applyLater(filter, operands, argument, context, tracing);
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

function* applyLater(
  filter: Filter,
  known: FilterRun['operands'],
  pending: Task<Operand>,
  context: Context,
  tracing: Tracing,
): Task<Operand> {
  const ready: Operand = yield pending;
  return yield apply(filter, [...known, ready], context, tracing);
}

function markFiltered(
  filter: Filter,
  operands: FilterRun['operands'],
  tracing: Tracing,
  renderCount: number,
  result: unknown,
): Operand {
  const { format, marks } = tracing;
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

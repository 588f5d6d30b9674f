import { evalToken, Value, type Context, type Liquid, type Token } from 'liquidjs';
import { builtInFilterName } from '../liquidjs/builtIns.js';
import type { Handler } from '../liquidjs/copies.js';
import {
  filterCalls,
  hasContent,
  isOutputEscape,
  isPipeline,
  isPropertyAccess,
  isQuoted,
  type FilterArgument,
  type FilterCallToken,
} from '../liquidjs/tokens.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { andThen, isPending, type Task } from '../tasks/Task.js';
import type { BlankJudge } from './BlankJudge.js';
import { Marked } from './marks/Marked.js';
import type { Operand } from './marks/Marks.js';
import { isOperand, later, type Pending, type Reader } from './Reader.js';
import { runFilter, type Filter } from './runFilter.js';
import type { Tracing } from './Tracing.js';

export interface Evaluation extends Operand {
  /** The value before the filters. */
  start: Operand;
}

export interface ValueSettings {
  liquid: Liquid;
  /** The application's filters that escape for the output's format. */
  escapingFilters: ReadonlySet<string>;
  /** Present when blanks are reported, so that what is made of a missing value has to be followed. */
  blanks: BlankJudge | undefined;
}

const GROWS: unknown[] = ['plus', 'minus', 'append', 'prepend'];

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
    const calls = filterCalls(value);
    this.#filters = calls.map((call, at) =>
      filterOf(call, settings, { head, assigned, previous: calls[at - 1] }),
    );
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
      const filter = this.#filters[at] as Filter;
      const next = runFilter(filter, [operand], context, tracing);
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
  const name = settings.blanks ? token.getText() : undefined;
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
  { head, assigned, previous }: { head?: Token; assigned?: string; previous?: FilterCallToken },
): Filter {
  const { token, handler, raw = false } = call;
  const builtIn = builtInFilterName(handler);
  // A sum or a text may start from nothing, as in `assign n = n | plus: 1`.
  const counter = GROWS.includes(builtIn) ? assigned : undefined;
  const variableOf = (operand: FilterArgument | undefined): Token | undefined =>
    !Array.isArray(operand) && isPropertyAccess(operand) && operand.getText() !== counter
      ? operand
      : undefined;
  const operands = [head as FilterArgument, ...token.args];
  return {
    watch: settings.blanks?.watcherOf({
      builtIn,
      variables: operands.map(variableOf),
      after: previous && (builtInFilterName(previous.handler) ?? null),
    }),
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

import type { Context, Emitter, Liquid, Template } from 'liquidjs';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Printed, Report } from '../kinds/Kind.js';
import { overLimit, type AppliedLimits } from '../limits/limits.js';
import { limitWork } from '../limits/limitWork.js';
import { Memory } from '../limits/Memory.js';
import { inheritedName } from '../liquidjs/builtIns.js';
import { onEmptySpawn } from '../liquidjs/context.js';
import { borrowRenderer, stopAdopting } from '../liquidjs/intercept.js';
import type { Interceptor, RenderBody } from '../liquidjs/intercept.js';
import { PieceEmitter } from '../output/PieceEmitter.js';
import { TextEmitter } from '../output/TextEmitter.js';
import type { Tracing } from '../output/Tracing.js';
import { andThen, type Task } from '../tasks/Task.js';
import type { EscapedTexts } from './EscapedTexts.js';
import { FRAME, statementIn, type Frame, type Framed } from './Frame.js';
import type { Program } from './Program.js';
import type { Roots } from './Roots.js';

/**
 * One render. LiquidJS hands it each body that it is about to render: the template, the inside of a
 * tag, or a partial. It keeps the limits, and gives the body back as statements of our own.
 */
export class Run implements Interceptor {
  /** False until LiquidJS has come to the template itself. */
  hasStarted = false;
  /** The output of a traced render, once it is finished. */
  printed: Printed | undefined;
  readonly memory: Memory;
  escapedTexts: EscapedTexts | undefined;
  readonly #loans: { liquid: Liquid; giveBack(): void }[] = [];
  #warnedOf: Set<Template> | undefined;

  /** @param traced Present when the output is collected in pieces, which `finish` joins and checks. */
  constructor(
    private readonly program: Program,
    private readonly roots: Roots,
    private readonly limits: AppliedLimits,
    private readonly report: Report,
    private readonly traced?: { tracing: Tracing; finish(emitter: PieceEmitter): Printed },
  ) {
    const tracing = traced?.tracing;
    this.memory = new Memory(limits, statementIn, tracing?.format && tracing.marks);
  }

  /** Intercepts the engine's renderer until `end`. */
  borrow(liquid: Liquid): void {
    if (this.#loans.some((loan) => loan.liquid === liquid)) return;
    this.#loans.push({ liquid, giveBack: borrowRenderer(liquid) });
  }

  end(): void {
    this.#loans.forEach(({ giveBack }) => giveBack());
  }

  shieldData(): void {
    this.roots.shield();
  }

  warnOnce(statement: Template, describe: () => Diagnostic): void {
    this.#warnedOf ??= new Set();
    if (!this.#warnedOf.has(statement)) this.report(describe());
    this.#warnedOf.add(statement);
  }

  renderBody(
    body: Template[],
    context: Framed,
    emitter: Emitter | undefined,
    stock: RenderBody,
  ): Task<unknown> {
    if (!this.hasStarted) return this.#renderTemplate(body, context, stock);
    // An absent `else` comes as a new empty list each time, which is not worth preparing.
    const isShallow = (context[FRAME]?.nesting ?? 0) < this.limits.nesting;
    if (!body.length && emitter && isShallow) return stock(body, context, emitter);
    return this.#renderNested(body, context, emitter, stock);
  }

  #renderTemplate(body: Template[], context: Context, stock: RenderBody): Task<unknown> {
    this.hasStarted = true;
    stopAdopting();
    limitWork(context, this.limits, this.memory);
    // The whole output has a limit of its own, so it is not weighed.
    this.memory.enter(context, undefined);
    this.#enter(context, 0);
    this.roots.watchTemplate(context);

    const statements = this.program.statementsOf(body);
    const { keepOutputType } = context.opts;
    const { traced } = this;
    if (!traced) return stock(statements, context, new TextEmitter(this.limits, keepOutputType));
    const emitter = new PieceEmitter(traced.tracing, keepOutputType);
    return andThen(stock(statements, context, emitter), () => {
      this.printed = traced.finish(emitter);
      return typeof emitter.buffer === 'string' ? this.printed.text : emitter.buffer;
    }) as Task<unknown>;
  }

  *#renderNested(
    body: Template[],
    context: Framed,
    emitter: Emitter | undefined,
    stock: RenderBody,
  ): Task<unknown> {
    const { limits, memory } = this;
    const frame = context[FRAME] ?? this.#enter(context, 0);
    const { statement, nesting, partialDepth } = frame;
    const open = memory.enter(context, statement);
    try {
      this.#descend(frame, body, context);
      const statements = this.program.statementsOf(body);
      const tracing = this.traced?.tracing;
      // A `capture` or a custom tag wants a text, whose pieces are kept beside it.
      if (tracing && !(emitter instanceof PieceEmitter)) {
        const weighed: RenderBody = (nodes, inner, to) =>
          stock(nodes, inner, memory.open(open, to));
        return yield tracing.renderToText(statements, context, emitter, statement, weighed);
      }
      const target =
        emitter ?? memory.open(open, new TextEmitter(limits, context.opts.keepOutputType));
      return yield stock(statements, context, target);
    } finally {
      memory.leave(open);
      frame.statement = statement;
      frame.nesting = nesting;
      frame.partialDepth = partialDepth;
    }
  }

  /** Counts one more level of tags or of partials. */
  #descend(frame: Frame, body: Template[], context: Context): void {
    const { limits } = this;
    // Only a whole file starts at the first character.
    const isPartial = body[0]?.token.begin === 0;
    if (!isPartial) {
      if (++frame.nesting > limits.nesting) throw overLimit('nesting', limits);
      return;
    }
    frame.nesting = 0;
    this.roots.enterPartial(context, this.program.nameIfUnforeseen(body));
    if (++frame.partialDepth > limits.partialDepth) throw overLimit('partialDepth', limits);
  }

  /** Starts to follow a context, and those that `render` makes from it. */
  #enter(context: Framed, partialDepth: number): Frame {
    const frame: Frame = { run: this, statement: undefined, nesting: 0, partialDepth };
    context[FRAME] = frame;
    onEmptySpawn(context, (child) => {
      const { statement } = frame;
      this.#enter(child, frame.partialDepth).statement = statement;
      if (statement && inheritedName(statement) === 'render') this.roots.watchPartial(child);
    });
    return frame;
  }
}

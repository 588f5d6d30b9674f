import {
  Drop,
  TokenKind,
  toValue,
  type Context,
  type Emitter,
  type Liquid,
  type Template,
} from 'liquidjs';
import type { Operators, Token, Value } from 'liquidjs';
import { builtInName } from '../liquidjs/builtIns.js';
import { deriveEngine, perRender } from '../liquidjs/engine.js';
import { rendererOf, replaceRenderer, type RenderList } from '../liquidjs/engine.js';
import { assignFields, cycleFields, echoFields, layoutFields } from '../liquidjs/tagFields.js';
import { partialArguments } from '../liquidjs/tagFields.js';
import { isQuoted, setContent, textOf, textStart } from '../liquidjs/tokens.js';
import { appendFilter, type Pipeline } from '../liquidjs/tokens.js';
import { getOrCreate } from '../objects.js';
import { limitDepth } from '../render/enforceLimits.js';
import type { Limits } from '../render/limits.js';
import { WRITES_DATA } from '../tags/symbols.js';
import { andThen, isPending, type Task } from '../tasks/Task.js';
import { assemble } from './assemble.js';
import type { Format } from './Format.js';
import { holdsMarkup, listOfMarked, Markup, printValue, withoutMarkup } from './Markup.js';
import type { Piece } from './Markup.js';
import { trackMarkup, UNWRAP } from './markupFilters.js';
import { outputNoter, type Traces } from './traces.js';
import { addPieces, PieceEmitter } from './PieceEmitter.js';

// `cycle` unwraps a Drop but not a list of one. No template can write this name.
const KEEP_MARKUP = 'keep markup';

const tracesOf = perRender((): Traces => new Map());

type Stage = (input: unknown, context: Context) => unknown;

/** LiquidJS, made to tell the author's markup from data, and to say where each came from. */
export class TracingEngine {
  readonly liquid: Liquid;
  readonly #renderList: RenderList;
  readonly #traced = new WeakMap<Template[], Template[]>();
  /** Bodies whose text becomes a value: markup, or the plain name of a partial. */
  readonly #results = new WeakMap<Template[], 'markup' | 'name'>();

  constructor(
    base: Liquid,
    private readonly format: Format | undefined,
    private readonly limits: Limits,
  ) {
    const operators = format ? plainOperators(base.options.operators) : base.options.operators;
    const liquid = (this.liquid = deriveEngine(base, { operators }));
    if (format) {
      for (const [name, filter] of Object.entries(liquid.filters)) {
        liquid.registerFilter(name, trackMarkup(name, filter, format));
      }
      liquid.registerFilter(UNWRAP, withoutMarkup);
      liquid.registerFilter(KEEP_MARKUP, (value: unknown) =>
        value instanceof Markup ? listOfMarked([value]) : value,
      );
    }
    this.#renderList = rendererOf(liquid);
    replaceRenderer(liquid, (templates, context, emitter) =>
      emitter
        ? this.#renderList(this.#trace(templates), context, emitter)
        : this.#renderToValue(templates, context),
    );
    limitDepth(liquid, limits);
  }

  *render(templates: Template[], context: Context): Task<{ pieces: Piece[]; traces: Traces }> {
    const emitter = new PieceEmitter(this.limits);

    yield this.#renderList(this.#trace(templates), context, emitter);
    return { pieces: emitter.pieces, traces: tracesOf(context) };
  }

  *#renderToValue(templates: Template[], context: Context): Task<unknown> {
    const emitter = new PieceEmitter(this.limits);
    yield this.#renderList(this.#trace(templates), context, emitter);
    const result = this.#results.get(templates);
    if (result === 'markup' && this.format) return new Markup(emitter.pieces);
    // A custom tag gets finished text, since what it writes is taken for markup.
    return assemble(emitter.pieces, result ? undefined : this.format).text;
  }

  #trace(templates: Template[]): Template[] {
    return getOrCreate(this.#traced, templates, () =>
      joinTextToNext(
        templates.map((template) => ({ token: template.token, render: this.#renderer(template) })),
      ),
    );
  }

  #renderer(template: Template): Template['render'] {
    const { token } = template;
    const name = builtInName(template);
    if (name === 'html') {
      const piece = {
        text: textOf(token),
        isData: false,
        isEscaped: false,
        origin: token,
        verbatimAt: textStart(token),
      };
      return (_context, emitter): void => {
        if (!(emitter instanceof PieceEmitter)) return emitter.write(piece.text);
        emitter.pieces.push(piece);
        emitter.measure();
      };
    }
    const value =
      name === 'output' || name === 'echo' ? echoFields(template as never).value : undefined;
    if (value) {
      this.#markLiteral(value);
      return this.#printer(token, value, name === 'echo');
    }
    this.#prepare(template, name);
    if (name === 'cycle' || WRITES_DATA in template) {
      return (context, emitter) => this.#printResult(template, context, emitter);
    }
    return (context, emitter): unknown => {
      if (emitter instanceof PieceEmitter) emitter.origin = token;
      return template.render(context, emitter);
    };
  }

  #prepare(template: Template, name: string): void {
    const tag = template as never;
    if (name === 'assign') this.#markLiteral(assignFields(tag).value);
    for (const value of name === 'cycle' && this.format ? cycleFields(tag).candidates : []) {
      this.#markLiteral(value);
      appendFilter(value, KEEP_MARKUP);
    }
    if (name === 'capture' || name === 'layout') {
      this.#results.set((tag as { templates: Template[] }).templates, 'markup');
    }
    if (name === 'include' || name === 'render' || name === 'layout') {
      const { file } = layoutFields(tag);
      if (Array.isArray(file)) this.#results.set(file, 'name');
      for (const argument of partialArguments(template)) this.#markToken(argument);
    }
  }

  #markLiteral({ initial: { postfix } }: Pipeline): void {
    if (postfix.length === 1) this.#markToken(postfix[0]);
  }

  #markToken(token: Token | undefined): void {
    if (this.format && isQuoted(token)) setContent(token, Markup.of(token.content));
  }

  // No generator runs unless something is pending, since outputs are most of a render.
  #printer(token: Token, value: Value, isEcho: boolean): Template['render'] {
    const { initial, filters } = value;
    const { lenientIf, outputEscape } = this.liquid.options;
    const lenient = lenientIf && filters[0]?.name === 'default';
    // LiquidJS renders `block.super` to plain text, which is escaped by then.
    const isSuper = this.format && initial.postfix[0]?.getText() === 'block.super';

    const stages = filters.map(
      (filter): Stage =>
        (input, context) =>
          filter.render(input, context),
    );
    stages.push((last): unknown => (holdsMarkup(last) ? last : toValue(last)));
    if (isEcho && outputEscape && !filters.at(-1)?.raw) {
      stages.push((last, context) =>
        outputEscape.call({ context, token, liquid: this.liquid }, last),
      );
    }
    const note = outputNoter(token, value);

    const proceed = (
      start: unknown,
      input: unknown,
      from: number,
      context: Context,
      to: Emitter,
    ): unknown => {
      let result = input;
      for (let at = from; at < stages.length; at++) {
        result = stages[at]?.(result, context);
        if (isPending(result))
          return andThen(result, (ready) => proceed(start, ready, at + 1, context, to));
      }
      note(tracesOf(context), start, result);
      return this.#write(result, token, to);
    };
    const begin = (found: unknown, context: Context, to: Emitter): unknown => {
      const isBlock = isSuper && context.getSync(['block']) instanceof Drop;
      const start = isBlock ? Markup.of(printValue(found)) : found;
      return proceed(start, start, 0, context, to);
    };
    return (context, to) => {
      const found = initial.evaluate(context, lenient);
      return isPending(found)
        ? andThen(found, (ready) => begin(ready, context, to))
        : begin(found, context, to);
    };
  }

  *#printResult(template: Template, context: Context, emitter: Emitter): Task<void> {
    const result: unknown = yield template.render(context, emitter);
    if (result) this.#write(result, template.token, emitter);
  }

  #write(value: unknown, origin: Token, emitter: Emitter): void {
    if (emitter instanceof PieceEmitter) {
      addPieces(emitter.pieces, value, true, origin);
      return emitter.measure();
    }
    const pieces: Piece[] = [];
    addPieces(pieces, value, true, origin);
    emitter.write(assemble(pieces, this.format).text);
  }
}

/** Each statement costs LiquidJS a turn of its generator, and about half of them are only text. */
function joinTextToNext(templates: readonly Template[]): Template[] {
  const joined: Template[] = [];
  for (const { token, render } of templates) {
    const text = joined.at(-1);
    if (text?.token.kind !== TokenKind.HTML) joined.push({ token, render });
    else {
      const both: Template['render'] = (context, emitter): unknown => {
        text.render(context, emitter);
        // LiquidJS would stop between the two.
        return context.breakCalled || context.continueCalled ? undefined : render(context, emitter);
      };
      joined[joined.length - 1] = { token, render: both };
    }
  }
  return joined;
}

function plainOperators(operators: Operators): Operators {
  const entries = Object.entries(operators as Record<string, (...all: unknown[]) => never>);
  return Object.fromEntries(
    entries.map(([name, operator]) => [
      name,
      (...all: unknown[]) => operator(...all.map(withoutMarkup)),
    ]),
  );
}

import {
  TokenKind,
  type Context,
  type Liquid,
  type Operators,
  type Template,
  type Token,
} from 'liquidjs';
import { builtInName } from '../liquidjs/builtIns.js';
import { deriveEngine } from '../liquidjs/engine.js';
import { rendererOf, replaceRenderer, type RenderList } from '../liquidjs/engine.js';
import { assignFields, cycleFields, echoFields, layoutFields } from '../liquidjs/tagFields.js';
import { partialArguments } from '../liquidjs/tagFields.js';
import { isQuoted, setContent, textOf, textStart } from '../liquidjs/tokens.js';
import { appendFilter, type Pipeline } from '../liquidjs/tokens.js';
import { getOrCreate } from '../objects.js';
import { limitDepth } from '../render/enforceLimits.js';
import type { Limits } from '../render/limits.js';
import { WRITES_DATA } from '../tags/symbols.js';
import type { Task } from '../tasks/Task.js';
import { assemble } from './assemble.js';
import type { Format } from './Format.js';
import { listOfMarked, Markup, withoutMarkup, type Piece } from './Markup.js';
import { trackMarkup, UNWRAP } from './markupFilters.js';
import { PieceEmitter } from './PieceEmitter.js';
import { outputPrinter, resultPrinter } from './printers.js';
import { tracesOf, type Traces } from './traces.js';

// `cycle` unwraps a Drop but not a list of one. No template can write this name.
const KEEP_MARKUP = 'keep markup';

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
      return outputPrinter({ token, value, isEcho: name === 'echo' }, this.liquid, this.format);
    }
    this.#prepare(template, name);
    if (name === 'cycle' || WRITES_DATA in template) {
      return resultPrinter(template, this.format);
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

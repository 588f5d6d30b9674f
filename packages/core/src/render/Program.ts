import type { Context, Emitter, Liquid, Tag, Template } from 'liquidjs';
import { isBroken, type PartialLoader } from '../analysis/partials/PartialLoader.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { callsPartial } from '../language/tags.js';
import { refuseOversized, type Limits } from '../limits/limits.js';
import { withMeteredFilters } from '../limits/limitWork.js';
import { stockName } from '../liquidjs/builtIns.js';
import { withLoader, type LoadPartial } from '../liquidjs/copies.js';
import { loadPartial } from '../liquidjs/engine.js';
import { fieldsOf } from '../liquidjs/tagFields.js';
import { textOf, textStart } from '../liquidjs/tokens.js';
import { getOrCreate } from '../objects.js';
import { pieceOf } from '../output/Piece.js';
import type { PieceEmitter } from '../output/PieceEmitter.js';
import { tracedStatement, type TraceSettings } from '../output/tracedStatements.js';
import { andThen, type Task } from '../tasks/Task.js';
import { frameOf, memoryOf } from './Frame.js';
import { withValueWarnings } from './withValueWarnings.js';

type Render = (context: Context, emitter: Emitter) => unknown;

/** Stands statements of our own in for the nodes of a parsed tree, which is left as it is. */
export class Program {
  readonly #statements = new WeakMap<Template[], Template[]>();
  readonly #unforeseen = new WeakMap<Template[], string>();

  /** @param tracing Absent when the output is only collected. */
  constructor(
    private readonly liquid: Liquid,
    private readonly loader: PartialLoader,
    private readonly limits: Limits,
    private readonly tracing: TraceSettings | undefined,
    private readonly followsCodes: boolean,
  ) {}

  /** The name of a partial that the analysis did not come to. */
  nameIfUnforeseen(body: Template[]): string | undefined {
    return this.#unforeseen.get(body);
  }

  statementsOf(body: Template[]): Template[] {
    return getOrCreate(this.#statements, body, () => this.#prepare(body));
  }

  /** Each statement costs LiquidJS a turn of its generator, so text is written by the next one. */
  #prepare(body: readonly Template[]): Template[] {
    const statements: Template[] = [];
    let text: Render | undefined;
    for (const [at, node] of body.entries()) {
      const isText = stockName(node) === 'html';
      if (isText && !text && at < body.length - 1) {
        text = this.#text(node);
        continue;
      }
      const before = text;
      const own = isText ? this.#text(node) : this.#statement(node);
      const render: Render = (context, emitter) => {
        if (before) {
          before(context, emitter);
          // LiquidJS would stop between the two.
          if (context.breakCalled || context.continueCalled) return undefined;
        }
        frameOf(context).statement = node;
        return own(context, emitter);
      };
      statements.push({ token: node.token, render });
      text = undefined;
    }
    return statements;
  }

  #text(node: Template): Render {
    const { token } = node;
    const { str: text } = fieldsOf('html', node);
    if (!this.tracing) return (_context, emitter) => emitter.write(text);
    const verbatimAt = text === textOf(token) ? textStart(token) : undefined;
    const piece = pieceOf(text, 'template', token, 0, verbatimAt);
    return (_context, emitter) => (emitter as PieceEmitter).add(piece);
  }

  #statement(parsed: Template): Render {
    const name = stockName(parsed);
    let node = name
      ? withValueWarnings(withMeteredFilters(parsed, this.limits, memoryOf), this.followsCodes)
      : parsed;
    if (callsPartial(name)) node = withLoader(node as Tag, this.#load);
    const render: Render = this.tracing
      ? (tracedStatement(node, this.tracing) as Render)
      : (context, emitter) => node.render(context, emitter);

    const mayWriteData = !name || name === 'increment' || name === 'decrement';
    // A tree from a cache that two engines share renders its bodies through the other one.
    const { liquid = this.liquid } = parsed as Partial<Tag>;
    const isForeign = liquid.renderer !== this.liquid.renderer;
    if (!mayWriteData && !isForeign) return render;
    return (context, emitter) => {
      const { run } = frameOf(context);
      if (mayWriteData) run.shieldData();
      if (isForeign) run.borrow(liquid);
      return render(context, emitter);
    };
  }

  /** A render gets each partial as it was analysed, since another text might need other data. */
  readonly #load: LoadPartial = (folder, given, sync, from) => {
    // Any value that prints as a name will do for one.
    const name = String(given);
    const known = this.loader.known(folder, name, from);
    if (isBroken(known?.error)) throw known?.error;
    const loading = known?.templates ?? loadPartial(this.liquid, folder, name, sync, from);
    return andThen(loading, (templates) => {
      if (!known) this.#unforeseen.set(templates, name);
      const token = templates[0]?.token;
      if (token) refuseOversized(new SourceText(token.input, token.file), this.limits);
      return templates;
    }) as Task<Template[]>;
  };
}

import type { Context, Emitter, Template, Token } from 'liquidjs';
import { callsPartial } from '../language/tags.js';
import type { Limits } from '../limits/limits.js';
import { builtInName } from '../liquidjs/builtIns.js';
import type { RenderBody } from '../liquidjs/intercept.js';
import type { Task } from '../tasks/Task.js';
import type { Format } from './formats/Format.js';
import { Marked } from './marks/Marked.js';
import { Marks } from './marks/Marks.js';
import { PieceEmitter } from './PieceEmitter.js';
import { StandIns } from './StandIns.js';
import type { Traces } from './traces.js';

/** What one render learns of where its output comes from. */
export class Tracing {
  readonly marks = new Marks();
  readonly standIns = new StandIns();
  readonly traces: Traces = new Map();
  /** Bodies that were rendered to a text. Whoever asked for one takes it off the end. */
  readonly renders: Marked[] = [];
  /** The outputs that printed several items of a list with nothing between, by `Piece.print`. */
  bareLists: Set<number> | undefined;
  /** What loops were given, where that was a number. */
  loopsOverNumbers: Set<Token> | undefined;
  prints = 0;
  /** Where the custom tag that is running will write. */
  tagEmitter: PieceEmitter | undefined;

  /**
   * @param format Marks are kept only when there is one.
   * @param escapes False when the output is only checked.
   */
  constructor(
    readonly format: Format | undefined,
    readonly escapes: boolean,
    readonly limits: Limits,
  ) {}

  /**
   * Renders a body for a caller that wants a text, or that has an emitter of its own.
   * @param caller The statement that is running.
   */
  *renderToText(
    statements: Template[],
    context: Context,
    target: Emitter | undefined,
    caller: Template | undefined,
    stock: RenderBody,
  ): Task<unknown> {
    const emitter = new PieceEmitter(this, context.opts.keepOutputType && !target);
    let result: unknown = yield stock(statements, context, emitter);
    if (this.format && typeof result === 'string') {
      const name = caller && builtInName(caller);
      // What a custom tag writes is taken for markup, so it must get text that is already safe.
      const text =
        name === '' && this.escapes
          ? this.format.escape(emitter.pieces, this.tagEmitter?.placeIn(this.format)).texts.join('')
          : result;
      const marked = new Marked(emitter.pieces, text);
      // These only print it, as a name or as the content of a layout.
      if (callsPartial(name)) return marked;
      this.renders.push(marked);
      result = text;
    }
    if (!target) return result;
    target.write(result);
    return target.buffer;
  }

  /** Removes and returns the renders that came after there were `count`. */
  takeRenders(count: number): readonly Marked[] {
    return this.renders.length > count ? this.renders.splice(count) : NO_RENDERS;
  }
}

const NO_RENDERS: readonly Marked[] = [];

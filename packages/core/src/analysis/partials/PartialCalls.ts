import { getOrCreate } from '../../objects.js';
import type { Interpreter } from '../Interpreter.js';
import { Scope, type Frame } from '../scope/Scope.js';
import { Summary } from './Summary.js';

const MAX_CALL_DEPTH = 100;

/**
 * Analyses a partial afresh for each call. Recursive calls, and all calls once the work is out of
 * proportion to the source, share one `Summary` instead.
 */
export class PartialCalls {
  /** Rises when a summary learns something that others may have relied on not happening. */
  epoch = 0;
  readonly #active = new Set<object>();
  readonly #summaries = new Map<object, Map<object, Map<string, Summary>>>();
  #depth = 0;

  constructor(private readonly run: Interpreter) {}

  /**
   * A call with a scope of its own, as `render` makes.
   * @param variant Calls of one partial with the same variant must have the same `body`.
   */
  isolated(partial: object, variant: object, bindings: Frame, body: () => void): void {
    const { run } = this;
    const outer = run.scope;
    run.scope = new Scope(run.fromGlobals, false);
    for (const [name, set] of bindings) run.assign(name, set);
    if (this.#mustMerge(partial)) this.#merge(partial, variant, false, body);
    else this.#enter(partial, body);
    run.scope = outer;
  }

  /** A call in the caller's scope, as `include` makes. */
  shared(partial: object, body: () => void): void {
    if (this.#mustMerge(partial)) this.#merge(partial, partial, true, body);
    else this.#enter(partial, body);
  }

  /** A layout or a block. These have no summaries, since LiquidJS cannot finish a recursive one. */
  inline(templates: object, body: () => void): void {
    if (this.#active.has(templates)) {
      this.run.selectEverything('too-complex', 'A layout or a block is used inside itself');
    } else if (!this.run.isExhausted()) this.#enter(templates, body, this.run.loopHeads);
  }

  #mustMerge(partial: object): boolean {
    return this.#active.has(partial) || this.run.steps > this.run.budget;
  }

  #merge(partial: object, variant: object, shared: boolean, body: () => void): void {
    const { run } = this;
    const variants = getOrCreate(this.#summaries, partial, () => new Map<object, never>());
    const modes = getOrCreate(variants, variant, () => new Map<string, Summary>());
    const mode = [shared, run.recorder.muted, run.scope.ownsCounters, run.scope.weak].join();
    const summary = getOrCreate(modes, mode, () => new Summary(run, shared));
    summary.call(() => this.#enter(partial, body));
  }

  #enter(partial: object, body: () => void, loopHeads: Interpreter['loopHeads'] = new Map()): void {
    const { run } = this;
    if (this.#depth >= MAX_CALL_DEPTH) {
      run.selectEverything('too-complex', `Partials are nested more than ${MAX_CALL_DEPTH} deep`);
      return;
    }
    const outerHeads = run.loopHeads;
    const wasActive = this.#active.has(partial);
    this.#active.add(partial);
    this.#depth++;
    run.loopHeads = loopHeads;
    body();
    run.loopHeads = outerHeads;
    this.#depth--;
    if (!wasActive) this.#active.delete(partial);
  }
}

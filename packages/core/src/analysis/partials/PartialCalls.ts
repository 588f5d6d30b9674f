import { getOrCreate } from '../../objects.js';
import type { Interpreter } from '../Interpreter.js';
import type { Outside } from '../scope/Outside.js';
import { Scope, type Frame } from '../scope/Scope.js';
import type { Path } from '../values/Path.js';
import type { Values } from '../values/Values.js';
import { answerOf, Inputs, NotSummarised } from './Inputs.js';
import { MergedCalls } from './MergedCalls.js';
import { Substitution } from './Substitution.js';
import { Summary } from './Summary.js';

const MAX_CALL_DEPTH = 100;

/** Runs a partial. It is given the run, since a summary is made in a new one. */
export type Body = (run: Interpreter) => void;

/**
 * A partial is analysed once for each shape of its inputs, and that `Summary` is applied at each
 * call. Recursive calls are merged, and run to a fixed point.
 */
export class PartialCalls {
  /** Rises when a recursive partial turns out to have a new effect. All merged calls then run again. */
  epoch = 0;
  /** For each input of a summary, the paths that already have its needs. */
  readonly applied = new Map<Path, Set<Path>>();
  readonly #merged = new Map<object, Map<string, MergedCalls>>();

  constructor(private readonly run: Interpreter) {}

  /**
   * A call with a scope of its own, as `render` makes.
   * @param variant Calls of one partial with the same variant must have the same `body`.
   */
  isolated(partial: object, variant: string, bindings: Frame, body: Body): void {
    const { run } = this;
    const given: Outside = {
      bound: () => undefined,
      assigned: (name) => run.needs.bound(bindings.get(name) ?? run.fromGlobals(name)),
      visibleNames: () => [...bindings.keys()],
    };
    if (this.#summarise(partial, `isolated ${variant}`, given, undefined, body)) return;
    const outer = run.scope;
    run.scope = new Scope(run.fromGlobals, false);
    for (const [name, set] of bindings) run.assign(name, set);
    this.#runInPlace(partial, variant, false, body);
    run.scope = outer;
  }

  /** A call in the caller's scope, as `include` makes. */
  shared(partial: object, variant: string, body: Body): void {
    const { scope } = this.run;
    const mode = `shared ${variant} ${scope.ownsCounters} ${scope.weak} ${scope.capturing}`;
    if (!this.#summarise(partial, mode, scope, scope, body))
      this.#runInPlace(partial, variant, true, body);
  }

  /** A layout or a block. These are never merged, since LiquidJS cannot finish a recursive one. */
  inline(templates: object, body: () => void): void {
    const { run } = this;
    if (run.session.active.includes(templates)) {
      run.selectEverything('too-complex', 'A layout or a block is used inside itself');
    } else if (!run.isExhausted()) this.#enter(templates, body, run.loopHeads);
  }

  /** Returns false where the call has to run in place. */
  #summarise(
    partial: object,
    way: string,
    caller: Outside,
    shared: Scope | undefined,
    body: Body,
  ): boolean {
    const { run } = this;
    const { session, recorder } = run;
    const { active, unsummarised, store } = session;
    if (active.includes(partial) || active.length >= MAX_CALL_DEPTH || unsummarised.has(partial))
      return false;
    if (run.isExhausted()) return true;
    const { isCoarse } = session;
    if (isCoarse)
      run.gap(
        'too-complex',
        'Partials are called in too many ways, so their constant arguments are not followed.',
      );

    const mode = `${way} ${recorder.muted} ${isCoarse}`;
    let found = store.find(partial, mode, caller);
    if (!found) {
      const summary = this.#make(partial, new Inputs(caller, isCoarse), shared, body);
      if (!summary) return false;
      store.add(partial, mode, summary);
      found = [summary, summary.inputs.map(({ question }) => answerOf(caller, question))];
    }
    this.#apply(...found, shared !== undefined);
    return true;
  }

  #make(
    partial: object,
    inputs: Inputs,
    shared: Scope | undefined,
    body: Body,
  ): Summary | undefined {
    const { active, unsummarised } = this.run.session;
    const depth = active.length;
    active.push(partial);
    try {
      return new Summary(this.run.forSummary(), inputs, shared, body);
    } catch (error) {
      if (!(error instanceof NotSummarised) || error.inputs !== inputs) throw error;
      unsummarised.add(partial);
      return undefined;
    } finally {
      active.length = depth;
    }
  }

  #apply(summary: Summary, answers: readonly (Values | undefined)[], isShared: boolean): void {
    const { run } = this;
    const substitution = new Substitution(run.constants);
    substitution.starts.set(summary.root, [run.needs.root]);
    for (const [at, { question, value }] of summary.inputs.entries()) {
      const answer = answers[at];
      if (value && answer) substitution.bind(value, answer);
      if (isShared && question.kind === 'assigned') run.needs.readVariable(question.name);
    }
    summary.applyTo(run, substitution);
  }

  #runInPlace(partial: object, variant: string, shared: boolean, body: Body): void {
    const { run } = this;
    const enter = (): void => this.#enter(partial, () => body(run));
    if (!run.session.active.includes(partial) && run.steps <= run.budget) return enter();
    const modes = getOrCreate(this.#merged, partial, () => new Map<string, MergedCalls>());
    const mode = [
      variant,
      shared,
      run.recorder.muted,
      run.scope.ownsCounters,
      run.scope.weak,
    ].join();
    getOrCreate(modes, mode, () => new MergedCalls(run, shared)).call(enter);
  }

  #enter(partial: object, body: () => void, loopHeads: Interpreter['loopHeads'] = new Map()): void {
    const { run } = this;
    const { active } = run.session;
    if (active.length >= MAX_CALL_DEPTH) {
      run.selectEverything('too-complex', `Partials are nested more than ${MAX_CALL_DEPTH} deep`);
      return;
    }
    const outerHeads = run.loopHeads;
    active.push(partial);
    run.loopHeads = loopHeads;
    body();
    run.loopHeads = outerHeads;
    active.pop();
  }
}

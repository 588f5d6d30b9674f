import type { Liquid, Template } from 'liquidjs';
import type { Analysed } from '../analysis/analyzeTask.js';
import { familyOf, type FormatName } from '../analysis/FormatName.js';
import type { Boundary } from '../boundary/Boundary.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import type { Kind, Printed, Report } from '../kinds/Kind.js';
import { limitsOf, type AppliedLimits } from '../limits/limits.js';
import { startRender } from '../liquidjs/engine.js';
import { adoptingRenders } from '../liquidjs/intercept.js';
import { toAuthorError, toPipetteError } from '../liquidjs/toPipetteError.js';
import { ownValue } from '../objects.js';
import { BlankJudge } from '../output/BlankJudge.js';
import type { PieceEmitter } from '../output/PieceEmitter.js';
import { printKept } from '../output/TextEmitter.js';
import { Tracing } from '../output/Tracing.js';
import type { Selection } from '../selection/Selection.js';
import { findsBlanks } from './checkBlanks.js';
import { isPending, runAsync, runSync, type Task } from '../tasks/Task.js';
import type { ChosenFormat } from './chooseFormat.js';
import type { CompileOptions, Rendered, RenderInput } from './compile.js';
import { Confinement } from './Confinement.js';
import { fetchData, partsOf, rootOf } from './fetchData.js';
import { findLookalikes, NOT_ASCII } from './findLookalikes.js';
import { OutputChecker } from './OutputChecker.js';
import { Program } from './Program.js';
import { refuseListedPromises } from './refuseListedPromises.js';
import { RootNotices } from './RootNotices.js';
import { staticWarnings } from './staticWarnings.js';
import { Roots } from './Roots.js';
import { Run } from './Run.js';

/** A template that has been parsed and analysed, and how to treat it. */
export interface Plan extends CompileOptions, Analysed {
  kind: Kind;
  liquid: Liquid;
  source: string;
  templates: Template[];
  /** What the template and its kind read. */
  read: Selection;
  /** The part of that which is fetched. */
  selection: Selection;
  boundary?: Boundary;
}

/** The warnings of a value that is wrong or may be cut short, which a strict render does not deliver. */
const WRONG_VALUES = ['escape-order', 'wrong-type', 'file-name', 'cut-list'];

const STARTED_LATE = `The engine's own "parseAndRender" waits before it renders, so its output cannot be escaped or checked. Do that work before you call Pipette.`;

/** The path from data to checked output, for one template. */
export class Renderer {
  readonly #limits: AppliedLimits;
  /** Absent when nothing asks where the output came from. */
  readonly #checker: OutputChecker | undefined;
  readonly #program: Program;
  readonly #confinement: Confinement | undefined;
  readonly #notices: RootNotices;
  readonly #mayHaveLookalikes: boolean;
  readonly #knownBeforehand: readonly Diagnostic[];

  constructor(
    private readonly plan: Plan,
    chosen: ChosenFormat | undefined,
  ) {
    const { liquid, loader, analysis, read, provided, source, kind, boundary } = plan;
    this.#limits = limitsOf(plan);
    const isTraced = chosen ?? (findsBlanks(plan) || plan.trace || kind.finish);
    this.#checker = isTraced ? new OutputChecker(plan, chosen) : undefined;
    const tracing = this.#checker && {
      liquid,
      keepsMarks: !!chosen,
      listsOutputs: !!(plan.strict || plan.trace || kind.finish),
      blanks: findsBlanks(plan) ? new BlankJudge(analysis, plan.strict === true) : undefined,
      escapingFilters: filtersEscapingFor(chosen?.format.name, plan.escapingFilters),
    };
    this.#program = new Program(liquid, loader, this.#limits, tracing, plan.mayBreakCodes);
    this.#confinement = boundary?.limits.isUntrusted ? new Confinement(plan, boundary) : undefined;
    this.#notices = new RootNotices(analysis, read, provided, !this.#confinement);
    this.#mayHaveLookalikes = !this.#confinement && NOT_ASCII.test(source);
    this.#knownBeforehand = staticWarnings(plan);
  }

  *render(input: RenderInput, sync: boolean): Task<Rendered> {
    const { plan } = this;
    const { kind, analysis, globals, meetsCustomCode } = plan;
    const diagnostics = this.#knownBeforehand.slice();
    const report: Report = (diagnostic) => void diagnostics.push(diagnostic);

    const given = partsOf(input);
    const confinement = this.#confinement;
    // Data that has been cut lacks what was not selected, as fetched data does.
    const isFetched = given.source !== undefined || confinement !== undefined;
    if (!isFetched && given.data && this.#mayHaveLookalikes)
      findLookalikes(given.data, analysis, report);
    let fetched = fetchData(given, plan, sync, report);
    // Only what a source gives is waited for. The data may have a `then` of its own.
    if (fetched !== given.data && isPending(fetched)) fetched = yield fetched;
    const root = rootOf(fetched, given, plan, report);
    const { data, globals: ofEngine } = confinement?.cut(root) ?? { data: root };
    this.#stopOnError(diagnostics);

    const roots = new Roots(data, { globals, isFetched, meetsCustomCode }, this.#notices, report);
    const run = this.#newRun(roots, diagnostics, report);
    let value: unknown;
    try {
      const running = this.#start(run, data, { sync, globals: globals ? data : ofEngine });
      value = sync ? running : yield running;
    } catch (error) {
      throw confinement ? toAuthorError(error) : toPipetteError(error, 'render');
    } finally {
      run.end();
    }
    if (this.#checker && !run.hasStarted) throw PipetteError.environment('usage', STARTED_LATE);
    this.#stopOnError(diagnostics);
    const text = printKept(value);
    if (sync && text.includes('[object Promise]')) refuseListedPromises(data);

    const { printed } = run;
    const output = printed && kind.finish ? kind.finish(printed, report) : text;
    const rendered: Rendered = { output, warnings: this.#stopOnError(diagnostics) };
    if (plan.liquid.options.keepOutputType) rendered.value = value;
    if (plan.trace) rendered.trace = printed;
    return rendered;
  }

  #newRun(roots: Roots, diagnostics: Diagnostic[], report: Report): Run {
    const checker = this.#checker;
    const traced = checker && {
      tracing: new Tracing(checker.chosen?.format, checker.chosen?.escapes === true, this.#limits),
      finish: (emitter: PieceEmitter): Printed => checker.finish(emitter, diagnostics),
    };
    return new Run(this.#program, roots, this.#limits, report, traced);
  }

  /** Returns LiquidJS's result, or a promise of it. */
  #start(run: Run, data: object, options: { sync: boolean; globals?: object }): unknown {
    const { plan } = this;
    run.borrow(plan.liquid);
    return adoptingRenders(run, () => {
      const started = startRender(plan.liquid, plan, data, options);
      return options.sync ? runSync(started) : runAsync(started);
    });
  }

  /** Applies the configured severities, and returns the warnings if there is no error. */
  #stopOnError(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    if (!diagnostics.length) return [];
    const { severities = {}, strict } = this.plan;
    const graded = diagnostics.flatMap((one): Diagnostic[] => {
      const usual = strict && WRONG_VALUES.includes(one.rule) ? 'error' : 'warning';
      const severity =
        one.severity === 'error' ? 'error' : (ownValue(severities, one.rule) ?? usual);
      return severity === 'off' ? [] : [{ ...one, severity }];
    });
    const hasFailed = graded.some(({ severity }) => severity === 'error');
    if (hasFailed && !this.plan.keepGoing) throw new PipetteError(graded);
    return graded;
  }
}

function filtersEscapingFor(
  format: FormatName | undefined,
  declared: Plan['escapingFilters'],
): Set<string> {
  const names = [...declared].filter(([, family]) => format && family === familyOf(format));
  return new Set(names.map(([name]) => name));
}

import { Context, type Liquid, type Template } from 'liquidjs';
import { spanLocator } from '../analysis/report/Span.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { toPipetteError } from '../diagnostics/toPipetteError.js';
import type { RenderList } from '../liquidjs/engine.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import { isObject, ownValue, setOwn, type Data } from '../objects.js';
import { assemble, type Assembled } from '../output/assemble.js';
import type { Traces } from '../output/traces.js';
import { printValue } from '../output/Markup.js';
import { TracingEngine } from '../output/TracingEngine.js';
import { XmlShapes } from '../output/XmlShapes.js';
import { project } from '../selection/project.js';
import { shallowCopy } from '../selection/shallowCopy.js';
import { refusePromise, type Task } from '../tasks/Task.js';
import { checkBlanks, checkWellFormed, chooseFormat, type ChosenFormat } from './checkOutput.js';
import type { CompiledTemplate, CompileOptions, Rendered, RenderInput } from './compile.js';
import type { DataSource } from './DataSource.js';
import { limitPlainEngine, limitWork } from './enforceLimits.js';
import { findLookalikes, NOT_ASCII } from './findLookalikes.js';
import type { Kind, Printed, PrintedOutput, Report } from './Kind.js';
import { limitsOf, type Limits } from './limits.js';

type Settings = CompileOptions & { kind: Kind; liquid: Liquid };
type Result = Printed & { value?: unknown };

/** The path from data to checked output, for one template. */
export class Renderer {
  readonly #format: ChosenFormat | undefined;
  readonly #limits: Limits;
  readonly #mayHaveLookalikes: boolean;
  readonly #shapes = new XmlShapes();
  #plain: RenderList | undefined;
  #tracing: { engine: TracingEngine; templates: Template[] } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly source: string,
    private readonly templates: Template[],
    private readonly plan: Pick<CompiledTemplate, 'analysis' | 'selection'>,
  ) {
    this.#format = chooseFormat(settings);
    this.#limits = limitsOf(settings);
    this.#mayHaveLookalikes = NOT_ASCII.test(source);
  }

  *render(input: RenderInput, sync: boolean): Task<Rendered> {
    const { kind, trace, strict } = this.settings;
    const diagnostics = this.plan.analysis.gaps.map(({ message, location }): Diagnostic => ({
      rule: 'analysis-gap',
      severity: 'warning',
      message,
      location,
    }));
    const report: Report = (diagnostic) => void diagnostics.push(diagnostic);

    const fetched = yield* this.#fetch(input, sync, report);
    const data = kind.prepare?.(fetched, this.plan.analysis, report) ?? fetched;
    this.#stopOnError(diagnostics);

    let printed: Result;
    try {
      const isTraced = this.#format ?? (strict || trace || kind.warnOfBlanks || kind.finish);
      printed = yield* isTraced
        ? this.#printTraced(data, sync, diagnostics)
        : this.#printPlain(data, sync);
    } catch (error) {
      throw toPipetteError(error, 'render');
    }
    this.#stopOnError(diagnostics);
    if (sync && printed.text.includes('[object Promise]')) refuseListedPromises(data, new Set());

    const output = kind.finish?.(printed, report) ?? printed.text;
    const rendered: Rendered = { output, warnings: this.#stopOnError(diagnostics) };
    if ('value' in printed) rendered.value = printed.value;
    if (trace) rendered.trace = printed;
    return rendered;
  }

  /** Applies the configured severities, and returns the warnings if there is no error. */
  #stopOnError(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    if (!diagnostics.length) return [];
    const { severities = {} } = this.settings;
    const graded = diagnostics.flatMap((one): Diagnostic[] => {
      const severity =
        one.severity === 'error' ? 'error' : (ownValue(severities, one.rule) ?? 'warning');
      return severity === 'off' ? [] : [{ ...one, severity }];
    });
    if (graded.some(({ severity }) => severity === 'error')) throw new PipetteError(graded);
    return graded;
  }

  *#fetch(input: RenderInput, sync: boolean, report: Report): Task<Data> {
    const { selection, analysis } = this.plan;
    const { kind, aliases = {} } = this.settings;
    if ('data' in input && isObject(input.data) && this.#mayHaveLookalikes)
      findLookalikes(input.data, analysis, report);
    const given = sourceOf(input);
    const warn = (diagnostic: Omit<Diagnostic, 'severity'>): void =>
      report({ ...diagnostic, severity: 'warning' });
    const root: unknown = yield (kind.wrapSource?.(given) ?? given).fetch(selection, {
      warn,
      analysis,
      sync,
    });

    const fetched = shallowCopy(requireObject(root));
    const step = (value: unknown, key: string): unknown =>
      isObject(value) ? ownValue(value, key) : undefined;
    for (const [name, path] of Object.entries(aliases))
      setOwn(fetched, name, path.reduce(step, fetched));
    return fetched;
  }

  *#printPlain(data: Data, sync: boolean): Task<Result> {
    const { liquid } = this.settings;
    this.#plain ??= limitPlainEngine(liquid, this.#limits);
    const value: unknown = yield this.#plain(this.templates, this.#context(liquid, data, sync));
    const printed = { text: printValue(value), locate: () => undefined, outputs: [] };
    return liquid.options.keepOutputType ? { ...printed, value } : printed;
  }

  *#printTraced(data: Data, sync: boolean, diagnostics: Diagnostic[]): Task<Result> {
    const { kind, strict, liquid, file } = this.settings;
    if (!this.#tracing) {
      // A tree of its own, since tracing changes it.
      const engine = new TracingEngine(liquid, this.#format?.format, this.#limits);
      this.#tracing = { engine, templates: parseTemplate(engine.liquid, this.source, file) };
    }
    const { engine, templates } = this.#tracing;
    const { pieces, traces } = yield* engine.render(
      templates,
      this.#context(engine.liquid, data, sync),
    );
    const assembled = assemble(pieces, this.#format?.format);
    if (strict || kind.warnOfBlanks) checkBlanks(traces, strict === true, diagnostics);
    const chosen = this.#format;
    const isProved =
      chosen?.format.name === 'xml' &&
      this.#shapes.provesWellFormed(pieces, assembled.text, chosen.fragment);
    if (chosen && !isProved) checkWellFormed(assembled, chosen, diagnostics);
    return new TracedOutput(assembled, traces);
  }

  #context(liquid: Liquid, data: Data, sync: boolean): Context {
    const own = liquid.options.globals;
    let globals: object = own;
    if (this.settings.globals !== false)
      globals = Object.keys(own).length ? { ...own, ...data } : data;
    const context = new Context(data, liquid.options, { sync, globals }, { liquid });
    limitWork(context, this.#limits);
    return context;
  }
}

class TracedOutput implements Printed {
  readonly text: string;
  readonly locate: Printed['locate'];
  readonly #traces: Traces;

  constructor({ text, locate }: Assembled, traces: Traces) {
    this.text = text;
    this.locate = locate;
    this.#traces = traces;
  }

  get outputs(): PrintedOutput[] {
    const locate = spanLocator();
    return Array.from(this.#traces, ([token, { texts, fromData }]) => ({
      location: locate(token),
      texts,
      fromData,
    }));
  }
}

function sourceOf(input: RenderInput): DataSource {
  return 'source' in input
    ? input.source
    : { fetch: (selection) => project(requireObject(input.data), selection) };
}

function requireObject(root: unknown): object {
  if (isObject(root)) return root;
  throw PipetteError.environment('no-data', 'Pass an object as "data", or a "source" of one.');
}

/** LiquidJS prints a promise inside a list without ever waiting for it. */
function refuseListedPromises(value: unknown, seen: Set<unknown>): void {
  if (!isObject(value) || seen.has(value)) return;
  seen.add(refusePromise(value));
  for (const held of Object.values(value)) refuseListedPromises(held, seen);
}

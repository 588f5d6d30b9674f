import { Context, type Liquid, type Template } from 'liquidjs';
import { spanLocator } from '../analysis/report/Span.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { toPipetteError } from '../diagnostics/toPipetteError.js';
import { rendererOf } from '../liquidjs/engine.js';
import { isObject, ownValue, setOwn, type Data } from '../objects.js';
import { assemble } from '../output/assemble.js';
import { printValue } from '../output/Markup.js';
import { TracingEngine } from '../output/TracingEngine.js';
import { project } from '../selection/project.js';
import { shallowCopy } from '../selection/shallowCopy.js';
import { refusePromise, type Task } from '../tasks/Task.js';
import { chooseFormat, checkBlanks, checkWellFormed, type ChosenFormat } from './checkOutput.js';
import type { CompiledTemplate, CompileOptions, Rendered, RenderInput } from './compile.js';
import type { Kind, Printed, PrintedOutput, Report } from './Kind.js';

type Settings = CompileOptions & { kind: Kind; liquid: Liquid };

/** The path from data to checked output, for one template. */
export class Renderer {
  readonly #format: ChosenFormat | undefined;
  #tracing: { engine: TracingEngine; templates: Template[] } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly source: string,
    private readonly templates: Template[],
    private readonly plan: Pick<CompiledTemplate, 'analysis' | 'selection'>,
  ) {
    this.#format = chooseFormat(settings);
  }

  *render(input: RenderInput, sync: boolean): Task<Rendered> {
    const { kind, trace } = this.settings;
    const diagnostics = this.plan.analysis.gaps.map(({ message, location }): Diagnostic => ({
      rule: 'analysis-gap',
      severity: 'warning',
      message,
      location,
    }));
    const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
    const stopOnError = (): void => {
      if (diagnostics.some(({ severity }) => severity === 'error')) {
        throw new PipetteError(diagnostics);
      }
    };

    const { fetched }: { fetched: Data } = yield this.#fetch(input, report);
    const data = kind.prepare?.(fetched, this.plan.analysis, report) ?? fetched;
    stopOnError();
    const printed: Printed = yield this.#print(data, sync, diagnostics);
    stopOnError();
    if (sync && printed.text.includes('[object Promise]')) refuseListedPromises(data, new Set());
    const output = kind.finish?.(printed, report) ?? printed.text;
    stopOnError();
    return { output, warnings: diagnostics, ...(trace && { outputs: printed.outputs }) };
  }

  // Wrapped, because a root with a key named `then` or `next` must not be taken for a task.
  *#fetch(input: RenderInput, report: Report): Task<{ fetched: Data }> {
    const { selection, analysis } = this.plan;
    const warn = (diagnostic: Omit<Diagnostic, 'severity'>): void =>
      report({ ...diagnostic, severity: 'warning' });
    const given: unknown = yield 'source' in input
      ? input.source.fetch(selection, { warn, analysis })
      : input.data;
    if (!isObject(given)) {
      throw PipetteError.environment('no-data', 'Pass an object as "data", or a "source" of one.');
    }
    const fetched = 'source' in input ? shallowCopy(given) : project(given, selection);
    for (const [name, path] of Object.entries(this.settings.aliases ?? {})) {
      const step = (value: unknown, key: string): unknown =>
        isObject(value) ? ownValue(value, key) : undefined;
      setOwn(fetched, name, path.reduce(step, fetched));
    }
    return { fetched };
  }

  *#print(data: Data, sync: boolean, diagnostics: Diagnostic[]): Task<Printed> {
    const { kind, strict, trace, liquid, file } = this.settings;
    try {
      if (!this.#format && !strict && !trace && !kind.warnOfBlanks && !kind.finish) {
        const context = this.#context(liquid, data, sync);
        const text = printValue(yield rendererOf(liquid)(this.templates, context));
        return { text, locate: () => undefined, outputs: [] };
      }
      if (!this.#tracing) {
        // A tree of its own, since tracing changes it.
        const engine = new TracingEngine(liquid, this.#format?.format);
        this.#tracing = { engine, templates: engine.liquid.parse(this.source, file) };
      }
      const { engine, templates } = this.#tracing;
      const { pieces, traces } = yield* engine.render(
        templates,
        this.#context(engine.liquid, data, sync),
      );
      const assembled = assemble(pieces, this.#format?.format);
      if (strict || kind.warnOfBlanks) checkBlanks(traces, strict === true, diagnostics);
      if (this.#format) checkWellFormed(assembled, this.#format, diagnostics);
      return {
        text: assembled.text,
        locate: assembled.locate,
        get outputs(): PrintedOutput[] {
          const locate = spanLocator();
          return Array.from(traces, ([token, { texts, fromData }]) => ({
            location: locate(token),
            texts,
            fromData,
          }));
        },
      };
    } catch (error) {
      throw toPipetteError(error, 'render');
    }
  }

  #context(liquid: Liquid, data: Data, sync: boolean): Context {
    const own = liquid.options.globals;
    let globals: object = own;
    if (this.settings.globals !== false)
      globals = Object.keys(own).length ? { ...own, ...data } : data;
    return new Context(data, liquid.options, { sync, globals }, { liquid });
  }
}

/** LiquidJS prints a promise inside a list without ever waiting for it. */
function refuseListedPromises(value: unknown, seen: Set<unknown>): void {
  if (!isObject(value) || seen.has(value)) return;
  seen.add(refusePromise(value));
  for (const held of Object.values(value)) refuseListedPromises(held, seen);
}

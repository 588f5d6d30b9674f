import { formatPath, mergeSelections, PipetteError } from '../index.js';
import type { Analysis, CompiledTemplate, CompileOptions, Diagnostic } from '../index.js';
import type { RenderInput, Rendered, Selection } from '../index.js';
import { limitsOf } from '../limits/limits.js';
import { partsOf, sourceOf } from '../render/fetchData.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { compileText, valueOf } from './compileText.js';
import { dependenciesOf, type Dependencies } from './dependenciesOf.js';
import { mapTemplates, type JsonPath } from './mapTemplates.js';
import { quickfloKind, type QuickfloOptions } from './quickfloKind.js';

export interface StepOptions
  extends
    QuickfloOptions,
    Pick<
      CompileOptions,
      'strict' | 'severities' | 'shape' | 'untrusted' | 'showUnknown' | 'completeShape'
    > {
  /** Locations name this file, followed by the path to the string. */
  file?: string;
}

export interface ResolvedStep {
  value: unknown;
  warnings: Diagnostic[];
}

export interface CompiledStep {
  /** What the first level needs. A trusted value may need more, which is known only from its text. */
  readonly selection: Selection;
  readonly dependencies: Dependencies;
  readonly templates: readonly { path: JsonPath; analysis: Analysis }[];
  resolve(input: RenderInput): Promise<ResolvedStep>;
  resolveSync(input: RenderInput): ResolvedStep;
}

/** Analyses one template, or every string of a step's JSON configuration. Keys are not templates. */
export function compileStep(config: unknown, options: StepOptions = {}): CompiledStep {
  // The step fetches once for all its templates, so their own kind must not wrap a source again.
  const { wrapSource, ...kind } = quickfloKind(options);
  const compiled = new Map<string, { path: JsonPath; template: CompiledTemplate }>();
  runSync(
    // eslint-disable-next-line require-yield -- compiling waits for nothing
    mapTemplates(config, [], function* (text, path) {
      const file =
        [options.file, path.length ? formatPath(path) : undefined].filter(Boolean).join(' ') ||
        undefined;
      const template = compileText(text, { ...options, kind, file, escape: 'none' });
      compiled.set(JSON.stringify(path), { path, template });
      return text;
    }),
  );
  const all = [...compiled.values()];
  const selection = mergeSelections(...all.map(({ template }) => template.selection));
  const limits = limitsOf(options);

  function* resolve(input: RenderInput, sync: boolean): Task<ResolvedStep> {
    const warnings: Diagnostic[] = [];
    const source = sourceOf(partsOf(input), { wrapSource }, limits);
    const warn = (diagnostic: Omit<Diagnostic, 'severity'>): void =>
      void warnings.push({ ...diagnostic, severity: 'warning' });
    const data = (yield source.fetch(selection, { warn, sync })) as object;
    const fetched = { data };

    const value = yield* mapTemplates(config, [], function* (_text, path) {
      const template = compiled.get(JSON.stringify(path))?.template;
      if (!template)
        throw PipetteError.environment(
          'usage',
          'The configuration has changed since it was compiled.',
        );
      const rendered = (yield sync
        ? template.renderSync(fetched)
        : template.render(fetched)) as Rendered;
      warnings.push(...rendered.warnings);
      return valueOf(rendered);
    });
    return { value, warnings };
  }

  return {
    selection,
    dependencies: dependenciesOf(selection),
    templates: all.map(({ path, template }) => ({ path, analysis: template.analysis })),
    resolve: (input) => runAsync(resolve(input, false)),
    resolveSync: (input) => runSync(resolve(input, true)),
  };
}

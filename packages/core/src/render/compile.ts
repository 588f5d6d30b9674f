import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import { analyzeTask } from '../analysis/analyzeTask.js';
import { planWithin } from '../boundary/planWithin.js';
import type { Diagnostic, Severity } from '../diagnostics/Diagnostic.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import type { FormatName } from '../analysis/FormatName.js';
import { mergeSelections } from '../selection/mergeSelections.js';
import type { Selection } from '../selection/Selection.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import type { DataSource } from '../kinds/DataSource.js';
import type { Kind, Printed } from '../kinds/Kind.js';
import { limitsOf, refuseOversized } from '../limits/limits.js';
import { Renderer, type Plan } from './Renderer.js';
import { settingsOf } from './settingsOf.js';

export interface CompileOptions extends AnalyzeOptions {
  /** Default: plain Liquid. */
  kind?: Kind;
  /** How to escape data. Default: what the file name, or else the kind, shows. */
  escape?: FormatName | 'none';
  /** Where the output will be saved. Its name shows the format when `file` does not. */
  outputFile?: string;
  /** In CSV, text that a spreadsheet would run as a formula gets a leading `'`. Default: true. */
  escapeFormulas?: boolean;
  /** An output that prints nothing is an error. */
  strict?: boolean;
  /** Severities by rule. In a render they apply to warnings only. */
  severities?: Readonly<Record<string, Severity | 'off'>>;
  /** Return where the output came from. */
  trace?: boolean;
  /** A failed check does not stop the render. Its errors are among the warnings: look for them. */
  keepGoing?: boolean;
}

/**
 * All of the data, or a source that is asked for only what the template needs. With both, `data`
 * gives the `provided` roots.
 */
export type RenderInput = { data: object } | { source: DataSource };

export interface Rendered {
  output: string;
  warnings: Diagnostic[];
  /** The output with its type, when the engine has LiquidJS's `keepOutputType`. */
  value?: unknown;
  /** Present with the `trace` option. */
  trace?: Printed;
}

/** A template that has been analysed once, to be rendered many times. */
export interface CompiledTemplate {
  readonly analysis: Analysis;
  /** What a source is asked for: the analysis's selection, and what the kind needs. */
  readonly selection: Selection;
  render(input: RenderInput): Promise<Rendered>;
  renderSync(input: RenderInput): Rendered;
}

export function compile(template: string, options: CompileOptions = {}): Promise<CompiledTemplate> {
  return runAsync(compileTask(template, options, false));
}

export function compileSync(template: string, options: CompileOptions = {}): CompiledTemplate {
  return runSync(compileTask(template, options, true));
}

/** Analyses a template, fetches what it reads, and renders it. */
export async function render(
  template: string,
  options: CompileOptions & RenderInput,
): Promise<Rendered> {
  return (await compile(template, options)).render(options);
}

export function renderSync(template: string, options: CompileOptions & RenderInput): Rendered {
  return compileSync(template, options).renderSync(options);
}

function* compileTask(
  source: string,
  options: CompileOptions,
  sync: boolean,
): Task<CompiledTemplate> {
  return compilePlan(yield* planTask(source, options, sync));
}

/** The slow part of `compile`. Kinds that differ only in how they render can share it. */
export function planTemplate(template: string, options: CompileOptions): Promise<Plan> {
  return runAsync(planTask(template, options, false));
}

function* planTask(source: string, options: CompileOptions, sync: boolean): Task<Plan> {
  const limits = limitsOf(options);
  refuseOversized(new SourceText(source, options.file), limits);
  const settings = settingsOf(options);
  const { kind, liquid } = settings;
  try {
    const templates = parseTemplate(liquid, source, options.file, limits.templateLength);
    const analysed = yield* analyzeTask(templates, settings, sync);
    const { analysis } = analysed;
    const selection = kind.select
      ? mergeSelections(analysis.selection, kind.select(analysis))
      : analysis.selection;
    const plan = Object.assign(settings, analysed, {
      source,
      templates,
      selection,
      read: selection,
    });
    return Object.assign(plan, plan.boundary && planWithin(plan.boundary, plan));
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
}

export function compilePlan(plan: Plan): CompiledTemplate {
  try {
    const renderer = new Renderer(plan);
    return {
      analysis: plan.analysis,
      selection: plan.selection,
      render: (input) => runAsync(renderer.render(input, false)),
      renderSync: (input) => runSync(renderer.render(input, true)),
    };
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
}

import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import type { Diagnostic, Severity } from '../diagnostics/Diagnostic.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import type { FormatName } from '../analysis/FormatName.js';
import type { Selection } from '../selection/Selection.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import type { DataSource } from '../kinds/DataSource.js';
import type { Kind, Printed } from '../kinds/Kind.js';
import { formatNamed } from '../output/formats/formats.js';
import { chooseFormat } from './chooseFormat.js';
import { planTask } from './planTemplate.js';
import { Renderer, type Plan } from './Renderer.js';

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

export function compilePlan(plan: Plan): CompiledTemplate {
  try {
    const chosen = chooseFormat(plan, plan.templates, plan.loader);
    const renderer = new Renderer(
      plan,
      chosen && { ...chosen, format: formatNamed(chosen.format.name, plan.escapeFormulas ?? true) },
    );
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

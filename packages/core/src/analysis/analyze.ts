import { Liquid, type Template } from 'liquidjs';
import { toPipetteError } from '../diagnostics/toPipetteError.js';
import { engineOf } from '../liquidjs/engine.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import type { Analysis, AnalyzeOptions } from './Analysis.js';
import { Interpreter } from './Interpreter.js';
import { PartialLoader } from './partials/PartialLoader.js';
import { buildAnalysis } from './report/buildAnalysis.js';
import { HANDLERS } from './tags/handlers.js';

/** Source text, or what `liquid.parse` returned. */
type Source = string | readonly Template[];

/** Works out which data a template reads. */
export function analyze(template: Source, options: AnalyzeOptions = {}): Promise<Analysis> {
  return runAsync(analyzeTask(template, options, false));
}

export function analyzeSync(template: Source, options: AnalyzeOptions = {}): Analysis {
  return runSync(analyzeTask(template, options, true));
}

let defaultEngine: Liquid | undefined;

export function* analyzeTask(
  source: Source,
  options: AnalyzeOptions,
  sync: boolean,
): Task<Analysis> {
  const liquid =
    options.liquid ??
    (typeof source === 'string' ? undefined : engineOf(source)) ??
    (defaultEngine ??= new Liquid());
  try {
    const templates =
      typeof source === 'string' ? parseTemplate(liquid, source, options.file) : source;
    const loader = new PartialLoader(liquid, sync);
    loader.size = templates[0]?.token.input.length ?? 0;
    for (;;) {
      const run = new Interpreter(liquid, options, loader, HANDLERS);
      run.execute(templates);
      if (!(yield loader.loadWaiting())) return buildAnalysis(run.recorder, run.needs);
    }
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
}

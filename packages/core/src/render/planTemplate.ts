import { analyzeTask } from '../analysis/analyzeTask.js';
import { planWithin } from '../boundary/planWithin.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { limitsOf, refuseOversized } from '../limits/limits.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { mergeSelections } from '../selection/mergeSelections.js';
import { runAsync, type Task } from '../tasks/Task.js';
import type { CompileOptions } from './compile.js';
import type { Plan } from './Renderer.js';
import { settingsOf } from './settingsOf.js';

/** The slow part of `compile`. Kinds that differ only in how they render can share it. */
export function planTemplate(template: string, options: CompileOptions): Promise<Plan> {
  return runAsync(planTask(template, options, false));
}

export function* planTask(source: string, options: CompileOptions, sync: boolean): Task<Plan> {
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

import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import { analyzeTask, engineFor, type Source } from '../analysis/analyzeTask.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { refuseOversized } from '../limits/limits.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { withBoundary } from './Boundary.js';
import { planWithin } from './planWithin.js';

/** Works out which data a template reads. */
export function analyze(template: Source, options: AnalyzeOptions = {}): Promise<Analysis> {
  return runAsync(boundedAnalysis(template, options, false));
}

export function analyzeSync(template: Source, options: AnalyzeOptions = {}): Analysis {
  return runSync(boundedAnalysis(template, options, true));
}

function* boundedAnalysis(source: Source, options: AnalyzeOptions, sync: boolean): Task<Analysis> {
  const settled = withBoundary(options, {
    liquid: engineFor(source, options),
    shape: options.shape,
  });
  const { boundary } = settled;
  if (!boundary) return (yield* analyzeTask(source, options, sync)).analysis;

  const text = typeof source === 'string' ? source : (source[0]?.token.input ?? '');
  if (boundary.limits.isUntrusted)
    refuseOversized(new SourceText(text, options.file), boundary.limits);
  const { analysis } = yield* analyzeTask(source, { ...options, ...settled }, sync);
  return planWithin(boundary, { ...settled, analysis, selection: analysis.selection }).analysis;
}

import type { Liquid, Template } from 'liquidjs';
import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import { analyzeTask, type Analysed } from '../analysis/analyze.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import { refuseOversized, type Limits } from '../limits/limits.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import type { Task } from '../tasks/Task.js';
import type { Flaw } from './describeFaults.js';
import { parseLeniently } from './parseLeniently.js';

/**
 * Parses and analyses as much of a template as can be: with its partials, or else without them, or
 * else nothing. Whatever stood in the way is among the flaws.
 */
export function* analyseLeniently(
  source: SourceText,
  settings: AnalyzeOptions & { liquid: Liquid },
  limits: Limits,
  sync: boolean,
): Task<{ templates: Template[]; flaws: Flaw[]; analysed: Analysed }> {
  const errors = new Map<string, PipetteError>();
  const note = (thrown: unknown): void => {
    const error = toPipetteError(thrown, 'syntax');
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    errors.set(error.message, error);
  };

  let templates: Template[] = [];
  let flaws: Flaw[] = [];
  let analysed: Analysed;
  try {
    refuseOversized(source, limits);
    ({ templates, flaws } = parseLeniently(source, settings.liquid));
    analysed = yield* analyzeTask(templates, settings, sync);
  } catch (thrown) {
    // A limit is passed, or the options make a partial an error. The template may still be checked.
    note(thrown);
    try {
      analysed = yield* analyzeTask(templates, { ...settings, partials: false }, sync);
      if (settings.partials !== false) analysed = withoutUnfollowed(analysed);
    } catch (again) {
      // The template itself is over a limit.
      note(again);
      templates = [];
      analysed = yield* analyzeTask(templates, settings, sync);
    }
  }
  for (const { diagnostics } of [...errors.values(), ...analysed.partialErrors]) {
    for (const { message, location = source.locate(0) } of diagnostics) {
      flaws.push({ rule: 'syntax', message, location });
    }
  }
  return { templates, flaws, analysed };
}

/** Nothing is wrong with the partials that were skipped for another's error. */
function withoutUnfollowed(analysed: Analysed): Analysed {
  const gaps = analysed.analysis.gaps.filter(({ reason }) => reason !== 'unfollowed-partial');
  // A spread would work out the lazy fields.
  const analysis = Object.create(analysed.analysis, { gaps: { value: gaps } }) as Analysis;
  return { ...analysed, analysis };
}

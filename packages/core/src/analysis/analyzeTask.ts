import { Liquid, type Template } from 'liquidjs';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import { learnBuiltIns } from '../liquidjs/builtIns.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { engineOf } from '../liquidjs/engine.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import type { Task } from '../tasks/Task.js';
import type { Analysis, AnalyzeOptions } from './Analysis.js';
import type { Findings } from './Findings.js';
import { Interpreter } from './Interpreter.js';
import { PartialLoader } from './partials/PartialLoader.js';
import { buildAnalysis } from './report/buildAnalysis.js';
import { Session } from './Session.js';
import { HANDLERS } from './tags/handlers.js';
import { isRootOf } from './values/isRootOf.js';

/** Source text, or what `liquid.parse` returned. */
export type Source = string | readonly Template[];

/** An analysis, with what a render or a check needs to know beyond it. */
export interface Analysed {
  analysis: Analysis;
  /** Holds the partials as they were analysed. */
  loader: PartialLoader;
  partialErrors: readonly PipetteError[];
  meetsCustomCode: boolean;
  meetsUnknownFilter: boolean;
  escapingFilters: Findings['escapingFilters'];
  mayBreakCodes: boolean;
}

let defaultEngine: Liquid | undefined;

export function engineFor(source: Source, { liquid }: AnalyzeOptions): Liquid {
  const parsedBy = typeof source === 'string' ? undefined : engineOf(source);
  if (parsedBy) learnBuiltIns(parsedBy);
  return liquid ?? parsedBy ?? (defaultEngine ??= new Liquid());
}

export function* analyzeTask(
  source: Source,
  options: AnalyzeOptions,
  sync: boolean,
  handlers: Session['handlers'] = HANDLERS,
): Task<Analysed> {
  const liquid = engineFor(source, options);
  learnBuiltIns(liquid);
  try {
    const templates =
      typeof source === 'string' ? parseTemplate(liquid, source, options.file) : source;
    const loader = new PartialLoader(liquid, sync);
    loader.size = templates[0]?.token.input.length ?? 0;
    for (;;) {
      const run = new Interpreter(new Session(liquid, options, loader, handlers));
      run.execute(templates);
      if (!sync && (yield loader.loadWaiting())) continue;
      run.finish();
      const { aliases } = options;
      const analysis = buildAnalysis(run.recorder, run.needs, (path, name) =>
        isRootOf(path, name, aliases),
      );
      const { meetsCustomCode, meetsUnknownFilter, escapingFilters } = run.findings;
      const partialErrors = [...run.findings.partialErrors.values()];
      return {
        analysis,
        loader,
        partialErrors,
        meetsCustomCode,
        meetsUnknownFilter,
        escapingFilters,
        mayBreakCodes: run.findings.makesCodes && run.findings.cutsMadeText,
      };
    }
  } catch (error) {
    throw toPipetteError(error, 'syntax');
  }
}

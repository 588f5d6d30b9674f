import type { Template } from 'liquidjs';
import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import { analyzeTask } from '../analysis/analyzeTask.js';
import { runAsync } from '../tasks/Task.js';

/** A partial as if it had no caller. All that it takes from outside is then among the `globals`. */
export async function readAlone(
  templates: readonly Template[],
  options: AnalyzeOptions,
): Promise<Analysis> {
  const file = templates[0]?.token.file;
  const alone = { ...options, file, globals: false, aliases: undefined, provided: undefined };
  return (await runAsync(analyzeTask(templates, alone, false))).analysis;
}

import { ownValue } from '../../objects.js';
import type { AnalyzeOptions } from '../Analysis.js';
import type { Path } from './Path.js';

/** Whether a path is what a name stands for in the data, before anything assigns it. */
export function isRootOf(path: Path, name: string, aliases: AnalyzeOptions['aliases']): boolean {
  const steps = ownValue(aliases, name);
  if (!steps) return path.depth === 1 && path.step === name && !path.isInput;
  let above: Path | undefined = path;
  for (const step of steps.toReversed()) above = above?.step === step ? above.parent : undefined;
  return above?.depth === 0;
}

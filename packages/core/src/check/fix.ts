import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { applyFixes } from './applyFixes.js';
import { checkTask, type CheckOptions, type Finding } from './check.js';
import { misreadingsAmong } from './settleEdits.js';

export interface FixOptions extends CheckOptions {
  /** Apply the suggestions too. */
  unsafeFixes?: boolean;
}

export interface Fixed {
  output: string;
  findings: Finding[];
}

type Outcome = Pick<Fixed, 'findings'>;

const MAX_ROUNDS = 10;

/** Applies the safe fixes until none is left. `findings` is what remains in `output`. */
export function fix(template: string, options: FixOptions = {}): Fixed {
  return runSync(fixTask(template, (text) => checkTask(text, options, true), options));
}

export function fixAsync(template: string, options: FixOptions = {}): Promise<Fixed> {
  return runAsync(fixTask(template, (text) => checkTask(text, options, false), options));
}

/** The same, for a template whose findings depend on other files. */
export function fixBy(
  template: string,
  check: (text: string) => Promise<Outcome>,
  options: Pick<FixOptions, 'unsafeFixes'>,
): Promise<Fixed> {
  return runAsync(fixTask(template, check, options));
}

function* fixTask(
  template: string,
  check: (text: string) => Task<Outcome> | Promise<Outcome>,
  { unsafeFixes }: Pick<FixOptions, 'unsafeFixes'>,
): Task<Fixed> {
  let output = template;
  for (let round = 0; ; round++) {
    const { findings }: Outcome = yield check(output);
    // Other fixes would be built on a guess at what the broken text means.
    const misreadings = misreadingsAmong(findings);
    const usable = misreadings.length ? misreadings : findings;
    // A suggestion is often for a name, and what the other fixes write depends on that.
    const suggestions = unsafeFixes ? usable.map(({ suggestion = [] }) => suggestion) : [];
    const fixes = suggestions.some(({ length }) => length)
      ? suggestions
      : usable.map(({ fix: edits = [] }) => edits);
    const next = round < MAX_ROUNDS ? applyFixes(output, fixes) : output;
    if (next === output) return { output, findings };
    output = next;
  }
}

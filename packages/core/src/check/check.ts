import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import type { Document } from '../document/Document.js';
import { readDocument } from '../document/readDocument.js';
import type { Edit, OwnRule, Problem } from '../kinds/Rule.js';
import { ownValue } from '../objects.js';
import type { CompileOptions } from '../render/compile.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { callsOf, mergeCalls, type Call } from './calls.js';
import { applyDisableComments } from './disableComments.js';
import { guardRule } from './guardRule.js';
import { rules } from './rules.js';
import { findAll } from './runRules.js';
import { settleEdits, withSuggestion } from './settleEdits.js';

export interface CheckOptions extends Omit<CompileOptions, 'strict' | 'trace' | 'keepGoing'> {
  /** Hears of a rule that throws. The other rules then go on, where the check would fail. */
  onRuleCrash?(error: PipetteError): void;
}

export interface Finding extends Diagnostic {
  location: Location;
  /** Edits that are safe to make unasked. */
  fix?: readonly Edit[];
  /** Edits that may not be what the author wants. */
  suggestion?: readonly Edit[];
  undeclared?: Problem['undeclared'];
}

export interface Checked {
  findings: Finding[];
  /** What the template makes of each of its partials, by file. */
  calls(): Map<string, Call>;
}

/** Everything that the rules find in a template, in the order of the source. */
export function check(template: string, options: CheckOptions = {}): Finding[] {
  return runSync(checkTask(template, options, true)).findings;
}

/** The same, for an engine that reads its partials asynchronously. */
export async function checkAsync(template: string, options: CheckOptions = {}): Promise<Finding[]> {
  return (await runAsync(checkTask(template, options, false))).findings;
}

/** @param callers For a partial, what each template that calls it makes of it. */
export function checkAmong(
  template: string,
  options: CheckOptions,
  callers: readonly Call[],
): Checked {
  return runSync(checkTask(template, options, true, callers));
}

export function* checkTask(
  template: string,
  options: CheckOptions,
  sync: boolean,
  callers: readonly Call[] = [],
): Task<Checked> {
  const given = callers.length ? callers.flatMap((call) => call.given) : undefined;
  const read = (text: string): Task<Document> => readDocument(text, { ...options, given }, sync);
  const document = yield* read(template);
  const configured = (rule: string): string | undefined => ownValue(options.severities ?? {}, rule);
  const isOff = (rule: string): boolean => configured(rule) === 'off';
  const all: OwnRule[] = [...rules, ...(document.kind.rules ?? [])];
  const active = all
    .filter(({ name, dependsOnCallers }) => !isOff(name) && !(given && dependsOnCallers))
    .map((rule) => guardRule(rule, options.onRuleCrash));
  const found = (yield* findAll(active, document, read)).findings.map((one) =>
    withSuggestion(one, document),
  );

  // The template's own findings come before those in its partials.
  const fileOrder = ({ location }: Finding): number => (location.file === options.file ? 0 : 1);
  const own = [...settleEdits(found, all, document), ...mergeCalls(callers, document.source)];
  const findings = (options.untrusted ? own : applyDisableComments(own, document, isOff))
    .filter(({ rule }) => !isOff(rule))
    .map((one) => {
      const severity = configured(one.rule) as Finding['severity'] | undefined;
      return severity ? { ...one, severity } : one;
    })
    .sort((a, b) => fileOrder(a) - fileOrder(b) || a.location.start - b.location.start);
  return { findings, calls: () => callsOf(document, found, all) };
}

import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import type { Document } from '../document/Document.js';
import { readDocument } from '../document/readDocument.js';
import type { Edit, Problem } from '../kinds/Rule.js';
import { ownValue } from '../objects.js';
import type { CompileOptions } from '../render/compile.js';
import { DEFINITIONS } from '../rules/rules.js';
import type { Shape } from '../shapes/Shape.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { applyFixes } from './applyFixes.js';
import { applyDisableComments } from './disableComments.js';
import { guardRule } from './guardRule.js';
import { rules } from './rules.js';
import { findAll } from './runRules.js';

export interface CheckOptions extends Omit<CompileOptions, 'strict' | 'trace' | 'keepGoing'> {
  /** What the data looks like. Default: what the kind says. */
  shape?: Shape;
  /** Hears of a rule that throws. The other rules then go on, where the check would fail. */
  onRuleCrash?(error: PipetteError): void;
}

export interface Finding extends Diagnostic {
  location: Location;
  fix?: readonly Edit[];
  undeclared?: Problem['undeclared'];
}

interface Fixed {
  output: string;
  findings: Finding[];
}

const MAX_FIX_ROUNDS = 10;
const HOLDS_FIXES = new Map(DEFINITIONS.map(({ name, holdsFixes }) => [name, holdsFixes]));

/** Everything that the rules find in a template, in the order of the source. */
export function check(template: string, options: CheckOptions = {}): Finding[] {
  return runSync(checkTask(template, options, true));
}

/** The same, for an engine that reads its partials asynchronously. */
export function checkAsync(template: string, options: CheckOptions = {}): Promise<Finding[]> {
  return runAsync(checkTask(template, options, false));
}

/** Applies fixes until none is left. `findings` is what remains in `output`. */
export function fix(template: string, options: CheckOptions = {}): Fixed {
  return runSync(fixTask(template, options, true));
}

export function fixAsync(template: string, options: CheckOptions = {}): Promise<Fixed> {
  return runAsync(fixTask(template, options, false));
}

function* checkTask(template: string, options: CheckOptions, sync: boolean): Task<Finding[]> {
  const document = yield* readDocument(template, options, sync);
  const configured = (rule: string): string | undefined => ownValue(options.severities ?? {}, rule);
  const isOff = (rule: string): boolean => configured(rule) === 'off';

  const active = [...rules, ...(document.kind.rules ?? [])]
    .filter(({ name }) => !isOff(name))
    .map((rule) => guardRule(rule, options.onRuleCrash));

  const read = (text: string): Task<Document> => readDocument(text, options, sync);
  const { findings } = yield* findAll(active, document, read);
  // The template's own findings come before those in its partials.
  const fileOrder = ({ location }: Finding): number => (location.file === options.file ? 0 : 1);
  return applyDisableComments(findings, document, isOff)
    .filter(({ rule }) => !isOff(rule))
    .map((found) => {
      const severity = configured(found.rule) as Finding['severity'] | undefined;
      return severity ? { ...found, severity } : found;
    })
    .sort((a, b) => fileOrder(a) - fileOrder(b) || a.location.start - b.location.start);
}

function* fixTask(template: string, options: CheckOptions, sync: boolean): Task<Fixed> {
  let output = template;
  for (let round = 0; ; round++) {
    const findings = yield* checkTask(output, options, sync);
    // Other fixes would be built on a guess at what the broken text means.
    const misreadings = findings.filter(({ rule }) => HOLDS_FIXES.get(rule));
    const isBroken = misreadings.some(
      ({ rule, severity, fix }) =>
        !!fix || severity === 'error' || HOLDS_FIXES.get(rule) === 'always',
    );
    const usable = isBroken ? misreadings : findings;
    const next = round < MAX_FIX_ROUNDS ? applyFixes(output, usable) : output;
    if (next === output) return { output, findings };
    output = next;
  }
}

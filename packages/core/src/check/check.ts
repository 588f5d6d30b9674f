import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import type { PipetteError } from '../diagnostics/PipetteError.js';
import { ownValue } from '../objects.js';
import type { CompileOptions } from '../render/compile.js';
import { rules } from '../rules/rules.js';
import type { Shape } from '../shapes/Shape.js';
import type { TreeContext } from '../rules/TreeContext.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { applyFixes } from './applyFixes.js';
import { createContext } from './createContext.js';
import { applyDisableComments } from './disableComments.js';
import { guardRule } from './guardRule.js';
import { findAll } from './runRules.js';
import type { Edit, Problem } from '../kinds/Rule.js';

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
const ALWAYS_BROKEN = ['syntax', 'smart-quotes', 'stray-token'];
/** The rules about text that LiquidJS does not read as it was meant. */
const MISREADINGS = [
  ...ALWAYS_BROKEN,
  'foreign-syntax',
  'missing-brace',
  'unquoted-text',
  'invisible-character',
];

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
  const context = yield* createContext(template, options, sync);
  const configured = (rule: string): string | undefined => ownValue(options.severities ?? {}, rule);
  const isOff = (rule: string): boolean => configured(rule) === 'off';

  const active = [...rules, ...(context.kind.rules ?? [])]
    .filter(({ name }) => !isOff(name))
    .map((rule) => guardRule(rule, options.onRuleCrash));

  const read = (text: string): Task<TreeContext> => createContext(text, options, sync);
  const { findings } = yield* findAll(active, context, read);
  // The template's own findings come before those in its partials.
  const fileOrder = ({ location }: Finding): number => (location.file === options.file ? 0 : 1);
  return applyDisableComments(findings, context, isOff)
    .filter(({ rule }) => !isOff(rule))
    .map((found) => ({
      ...found,
      severity: (configured(found.rule) ?? found.severity) as Finding['severity'],
    }))
    .sort((a, b) => fileOrder(a) - fileOrder(b) || a.location.start - b.location.start);
}

function* fixTask(template: string, options: CheckOptions, sync: boolean): Task<Fixed> {
  let output = template;
  for (let round = 0; ; round++) {
    const findings = yield* checkTask(output, options, sync);
    // Other fixes would be built on a guess at what the broken text means.
    const misreadings = findings.filter(({ rule }) => MISREADINGS.includes(rule));
    const isBroken = misreadings.some(
      ({ rule, severity, fix }) => !!fix || severity === 'error' || ALWAYS_BROKEN.includes(rule),
    );
    const usable = isBroken ? misreadings : findings;
    const next = round < MAX_FIX_ROUNDS ? applyFixes(output, usable) : output;
    if (next === output) return { output, findings };
    output = next;
  }
}

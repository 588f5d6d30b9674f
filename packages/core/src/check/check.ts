import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { isInside, type Location } from '../diagnostics/Location.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { ownValue } from '../objects.js';
import type { CompileOptions } from '../render/compile.js';
import { rules } from '../rules/rules.js';
import { createContext } from './createContext.js';
import { applyDisableComments } from './disableComments.js';
import type { Edit, Problem, Rule, RuleContext } from './Rule.js';

export type CheckOptions = Omit<CompileOptions, 'strict' | 'trace'>;

export interface Finding extends Diagnostic {
  location: Location;
  fix?: readonly Edit[];
}

const MAX_FIX_ROUNDS = 10;

/** Everything that the rules find in a template, in the order of the source. */
export function check(template: string, options: CheckOptions = {}): Finding[] {
  const context = createContext(template, options);
  const configured = (rule: string): string | undefined => ownValue(options.severities ?? {}, rule);
  const isOff = (rule: string): boolean => configured(rule) === 'off';

  const findings = [...rules, ...(context.kind.rules ?? [])]
    .filter(({ name }) => !isOff(name))
    .flatMap((rule) =>
      runRule(rule, context).map((problem): Finding => ({
        ...problem,
        rule: rule.name,
        severity: problem.severity ?? rule.severity,
      })),
    );
  const isElsewhere = ({ location }: Finding): number => Number(location.file !== options.file);
  return applyDisableComments(withoutExplained(findings), context, isOff)
    .filter(({ rule }) => !isOff(rule))
    .map((found) => ({
      ...found,
      severity: (configured(found.rule) ?? found.severity) as Finding['severity'],
    }))
    .sort((a, b) => isElsewhere(a) - isElsewhere(b) || a.location.start - b.location.start);
}

/** Applies fixes until none is left. `findings` is what remains in `output`. */
export function fix(
  template: string,
  options: CheckOptions = {},
): { output: string; findings: Finding[] } {
  let output = template;
  for (let round = 0; ; round++) {
    const findings = check(output, options);
    // Other fixes would be built on a guess at what the broken text means.
    const isBroken = findings.some(({ rule }) =>
      ['syntax', 'smart-quotes', 'stray-token'].includes(rule),
    );
    const usable = findings.filter(({ rule }) => !isBroken || rule === 'smart-quotes');
    const next = round < MAX_FIX_ROUNDS ? applyFixes(output, usable) : output;
    if (next === output) return { output, findings };
    output = next;
  }
}

function withoutExplained(findings: readonly (Finding & Problem)[]): Finding[] {
  const explaining = findings
    .filter(({ explainsOthers }) => explainsOthers)
    .map(({ location }) => location);
  return findings.filter(
    ({ explainsOthers, location }) =>
      explainsOthers ?? !explaining.some((outer) => isInside(location, outer)),
  );
}

function runRule(rule: Rule, context: RuleContext): Problem[] {
  try {
    return [...rule.check(context)];
  } catch (error) {
    const message = `The rule "${rule.name}" crashed: ${error instanceof Error ? error.message : String(error)}. Turn it off, and please report this.`;
    throw PipetteError.environment('rule-crashed', message, context.source.locate(0));
  }
}

/** A fix that overlaps an earlier one waits for the next round. */
function applyFixes(text: string, findings: readonly Finding[]): string {
  const edits: Edit[] = [];
  for (const { fix: wanted = [] } of findings) {
    const fresh = wanted.filter(
      (edit) =>
        !edits.some(
          ({ start, end, text }) => edit.start === start && edit.end === end && edit.text === text,
        ),
    );
    const clashes = fresh.some((edit) =>
      edits.some(({ start, end }) => edit.start < end && start < edit.end),
    );
    if (!clashes) edits.push(...fresh);
  }
  let output = '';
  let at = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    output += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return output + text.slice(at);
}

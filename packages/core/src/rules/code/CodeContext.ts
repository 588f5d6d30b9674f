import type { Location } from '../../diagnostics/Location.js';
import type { Problem, Rule, RuleContext } from '../../kinds/Rule.js';
import type { TreeContext } from '../TreeContext.js';

export type CodeRuleName =
  | 'syntax'
  | 'smart-quotes'
  | 'stray-token'
  | 'foreign-syntax'
  | 'constant-condition'
  | 'unquoted-text'
  | 'nested-output'
  | 'missing-brace'
  | 'date-format'
  | 'invisible-character';

export interface CodeProblem extends Problem {
  rule: CodeRuleName;
  /** What other rules find in this range, which may be wider than the location, follows from it. */
  covers?: Location;
}

/** The code of a template and its partials is read once, for all the rules about it. */
export interface CodeContext extends TreeContext {
  mistakes: readonly CodeProblem[];
  /** The text at a location, in a partial too. */
  writtenAt(location: Location): string;
}

export function mistakesOf(name: CodeRuleName, context: RuleContext): CodeProblem[] {
  return (context as CodeContext).mistakes.filter(({ rule }) => rule === name);
}

export function codeRule(rule: Omit<Rule, 'check'> & { name: CodeRuleName }): Rule {
  return { ...rule, check: (context) => mistakesOf(rule.name, context) };
}

import type { Severity } from '@liquid-pipette/core';

export interface RuleDescription {
  name: string;
  about: string;
  severity: Severity;
  /** Markdown, whose first paragraph can stand alone. */
  page: string;
}

/** The JSON of a description for each rule, which the build makes from docs/rules. */
declare const PIPETTE_RULES: string;

export function describeRules(names: readonly string[]): RuleDescription[] {
  const known = JSON.parse(PIPETTE_RULES) as RuleDescription[];
  return names.map((name) => known.find((rule) => rule.name === name) ?? describeFailure(name));
}

/** Any other problem of the input that stops a file from being checked. */
function describeFailure(name: string): RuleDescription {
  const about = 'The file could not be checked.';
  return { name, about, severity: 'error', page: `${about} The message says why.` };
}

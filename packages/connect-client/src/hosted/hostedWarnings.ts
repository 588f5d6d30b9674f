import type { Diagnostic } from '@liquid-pipette/core';

const NOT_PREVIEWED = /^hosted-(?:contains|dot-filter|unsupported)/;

/** A warning for each thing that the preview runs, though Connect may refuse it. */
export function notPreviewed(findings: readonly Diagnostic[]): Diagnostic[] {
  return findings
    .filter(({ rule }) => NOT_PREVIEWED.test(rule))
    .map(({ rule, message, location }) => ({
      rule,
      severity: 'warning',
      location,
      message: `The preview runs this, but Connect may not. ${message}`,
    }));
}

/** Of a hosted render's warnings, those that the full render does not give too. */
export function malformations(warnings: readonly Diagnostic[]): Diagnostic[] {
  return warnings.filter(({ rule }) => rule.startsWith('malformed-')).map(asHosted);
}

export function asHosted(diagnostic: Diagnostic): Diagnostic {
  return {
    ...diagnostic,
    message: diagnostic.message.replace(
      'The output is not',
      "Hosted Connect's output would not be",
    ),
  };
}

import type { Diagnostic } from '@liquid-pipette/core';
import { isInside } from '@liquid-pipette/core/internal';
import type { Cause } from './compileBoth.js';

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
  return warnings.filter(({ rule }) => rule.startsWith('malformed-')).map((one) => asHosted(one));
}

/** It is of a render within Connect's limits, where the full render had no such problem. */
export function asHosted(diagnostic: Diagnostic, causes: readonly Cause[] = []): Diagnostic {
  const { rule, message, location } = diagnostic;
  if (rule === 'blank-output') {
    const cause = causes.find(
      ({ places }) => location && places.some((one) => isInside(one, location)),
    );
    const advice = cause?.finding.message ?? 'Run "pipette check" to see what it does not fetch.';
    const start = message
      .replace(/(?:, because .*)?\. Fill in the data.*/s, '')
      .replace(' printed ', ' would print ');
    return {
      ...diagnostic,
      message: `On hosted Connect, ${start}, though the data is there. ${advice}`,
    };
  }
  return {
    ...diagnostic,
    message: message.replace('The output is not', "Hosted Connect's output would not be"),
  };
}

import { check, PipetteError, type Diagnostic } from '@liquid-pipette/core';
import type { Template } from '../settings/loadTemplate.js';

const CAUSES_OF_BLANKS = [
  'smart-quotes',
  'stray-token',
  'unknown-property',
  'ntp-undeclared-input',
  'ntp-comment',
];

/** The parser stops at its first error and has no hints, so the rules describe a broken template. */
export function explainFailure(error: unknown, { text, options }: Template): unknown {
  if (!(error instanceof PipetteError) || error.diagnostics[0]?.rule !== 'syntax') return error;
  const findings = check(text, options).filter(
    ({ rule }) => rule === 'syntax' || rule === 'smart-quotes',
  );
  return findings.length ? new PipetteError(findings) : error;
}

/** Adds the cause to each blank that is the template's fault, and not the data's. */
export function explainBlanks(
  warnings: readonly Diagnostic[],
  { text, options }: Template,
): Diagnostic[] {
  if (!warnings.some(({ rule }) => rule === 'blank-output')) return [...warnings];
  const causes = check(text, options).filter(({ rule }) => CAUSES_OF_BLANKS.includes(rule));
  return warnings.map((warning) => {
    const { rule, location: at } = warning;
    const cause = causes.find(
      ({ location }) =>
        at && location.file === at.file && location.start >= at.start && location.end <= at.end,
    );
    return cause && rule === 'blank-output'
      ? { ...warning, message: `This printed nothing. ${cause.message}` }
      : warning;
  });
}

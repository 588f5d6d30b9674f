import {
  check,
  PipetteError,
  type CompileOptions,
  type Diagnostic,
  type Finding,
} from '@liquid-pipette/core';
import { isInside } from '@liquid-pipette/core/internal';

const CAUSES_OF_BLANKS = [
  'smart-quotes',
  'stray-token',
  'foreign-syntax',
  'unquoted-text',
  'invisible-character',
  'unknown-property',
  'ntp-undeclared-input',
  'ntp-comment',
];

/** The parser stops at its first error and has no hints, so the rules describe a broken template. */
export function explainSyntaxError(
  error: PipetteError,
  text: string,
  options: CompileOptions,
): PipetteError {
  const findings = syntaxFindings(check(text, options));
  return findings.length ? new PipetteError(findings) : error;
}

export function syntaxFindings(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ rule }) => rule === 'syntax' || rule === 'smart-quotes');
}

/** Adds the cause to each blank that is due to the template, and not to the data. */
export function withCauses(
  warnings: readonly Diagnostic[],
  findings: readonly Finding[],
): Diagnostic[] {
  const causes = findings.filter(({ rule }) => CAUSES_OF_BLANKS.includes(rule));
  return warnings.map((warning) => {
    const { rule, location: at } = warning;
    const cause = causes.find(({ location }) => at && isInside(location, at));
    if (!cause || rule !== 'blank-output') return warning;
    const printed = / printed (".*"), because /s.exec(warning.message)?.[1] ?? 'nothing';
    return { ...warning, message: `This printed ${printed}. ${cause.message}` };
  });
}

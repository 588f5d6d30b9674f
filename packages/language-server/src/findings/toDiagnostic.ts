import type { Diagnostic as Problem } from '@liquid-pipette/core';
import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';

/** @param rulesUri The folder of the rules' pages. */
export function toDiagnostic(
  { rule, severity, message }: Problem,
  range: Range,
  rulesUri?: string,
): Diagnostic {
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'pipette',
    code: rule,
    ...(rulesUri && { codeDescription: { href: `${rulesUri.replace(/\/$/, '')}/${rule}.md` } }),
    message,
  };
}

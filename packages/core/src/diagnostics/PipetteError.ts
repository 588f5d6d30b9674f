import type { Diagnostic } from './Diagnostic.js';
import type { Location } from './Location.js';

/** `input` is a fault in a template or its data. `environment` is misuse or a failed service. */
export type Culprit = 'input' | 'environment';

/** A failure whose diagnostics are fit to show to a user. */
export class PipetteError extends Error {
  override readonly name = 'PipetteError';

  constructor(
    readonly diagnostics: readonly Diagnostic[],
    readonly fault: Culprit = 'input',
    options?: { cause?: unknown },
  ) {
    super(diagnostics.map(describe).join('\n'), options);
  }

  static input(rule: string, message: string, location?: Location): PipetteError {
    return new PipetteError([{ rule, severity: 'error', message, location }]);
  }

  static environment(rule: string, message: string, location?: Location): PipetteError {
    return new PipetteError([{ rule, severity: 'error', message, location }], 'environment');
  }
}

function describe({ location, message }: Diagnostic): string {
  if (!location) return message;
  return `${location.file ?? 'template'}:${location.line}:${location.column}: ${message}`;
}

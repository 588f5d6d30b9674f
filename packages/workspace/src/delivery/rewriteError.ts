import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';

/** The same failure, with each of its diagnostics changed. */
export function rewriteError(
  thrown: unknown,
  change: (one: Diagnostic) => Diagnostic,
): PipetteError {
  const { diagnostics, fault, cause } = asPipetteError(thrown);
  return new PipetteError(diagnostics.map(change), fault, { cause });
}

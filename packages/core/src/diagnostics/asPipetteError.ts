import { PipetteError } from './PipetteError.js';

/** Any other error is a bug of ours, and is shown as one line with no stack. */
export function asPipetteError(error: unknown): PipetteError {
  if (error instanceof PipetteError) return error;
  const cause = error instanceof Error ? error.message : String(error);
  return PipetteError.environment(
    'internal',
    `Pipette failed unexpectedly: ${cause}. Please report this.`,
  );
}

import { PipetteError } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import { CommanderError } from 'commander';
import { printDiagnostics } from './formatDiagnostic.js';

export function misuse(message: string): PipetteError {
  return PipetteError.environment('usage', message);
}

export function reportFailure(error: unknown): void {
  // Commander has printed its own message.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { diagnostics, fault } = asPipetteError(error);
  printDiagnostics(diagnostics);
  process.exitCode = fault === 'input' ? 1 : 2;
}

export function handleProcessEvents(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has all that it wants, as with `| head`.
    if (error.code === 'EPIPE') process.exit();
    reportFailure(PipetteError.environment('file', `Cannot write the output: ${error.message}.`));
  });
  process.stderr.on('error', () => undefined);
}

import { PipetteError } from '@liquid-pipette/core';
import { asPipetteError, NOT_FETCHED } from '@liquid-pipette/core/internal';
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
  const { diagnostics, fault, cause } = asPipetteError(error);
  // An untrusted template's author is not told what a source said, but whoever runs the command is.
  const isOfSource =
    cause instanceof PipetteError && diagnostics[0]?.message.startsWith(NOT_FETCHED);
  printDiagnostics(isOfSource ? cause.diagnostics : diagnostics);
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

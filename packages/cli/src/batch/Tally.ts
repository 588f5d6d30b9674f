import type { Diagnostic, PipetteError } from '@liquid-pipette/core';
import type { SingleBar } from 'cli-progress';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';

const MAX_WARNINGS_SHOWN = 20;

/** Counts what a batch does, and shows it as it goes. */
export class Tally {
  written = 0;
  skipped = 0;
  warnings = 0;
  readonly failures: { title: string; rule: string; message: string }[] = [];
  exitCode = 0;
  interrupted = false;
  /** Settles when the files that have been handed over are written and counted. */
  writing: Promise<void> = Promise.resolve();
  #bar: SingleBar | undefined;

  constructor(readonly titles: number) {}

  get done(): number {
    return this.written + this.skipped + this.failures.length;
  }

  async showProgress(): Promise<void> {
    if (!process.stderr.isTTY) return;
    const { SingleBar } = (await import('cli-progress')).default;
    this.#bar = new SingleBar({
      format: '{bar} {value}/{total} titles',
      clearOnComplete: true,
      linewrap: true,
    });
    this.#bar.start(this.titles, 0);
  }

  update(): void {
    this.#bar?.update(this.done);
  }

  stop(): void {
    this.#bar?.stop();
  }

  warn(title: string, warnings: readonly Diagnostic[]): void {
    if (!warnings.length) return;
    this.#print(title, warnings.slice(0, Math.max(MAX_WARNINGS_SHOWN - this.warnings, 0)));
    this.warnings += warnings.length;
  }

  fail(title: string, { diagnostics, fault }: PipetteError): void {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    this.failures.push({
      title,
      rule: errors[0]?.rule ?? '',
      message: errors.map(({ message }) => message).join(' '),
    });
    this.exitCode = Math.max(
      this.exitCode,
      fault === 'input' || errors[0]?.rule === 'connect-error' ? 1 : 2,
    );
    this.#print(title, errors);
  }

  #print(title: string, diagnostics: readonly Diagnostic[]): void {
    if (this.#bar && diagnostics.length) process.stderr.write('\r\x1b[K');
    printDiagnostics(
      diagnostics.map((one) => ({ ...one, message: `Title "${title}": ${one.message}` })),
    );
  }
}

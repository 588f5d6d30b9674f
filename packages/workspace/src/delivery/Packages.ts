import type { PipetteError } from '@liquid-pipette/core';
import type { OutputFile, WriteResult } from './DeliveryDisk.js';
import type { Outlet } from './Outlet.js';
import type { PlannedFile } from './Plan.js';
import { Journal } from './resume/Journal.js';

/** The files of one title. */
export interface Package {
  label: string;
  files: readonly OutputFile[];
}

/** Writes each title's own files, a group of titles at a time, while the next group renders. */
export class Packages {
  /** The names that each failed title would have had, as far as they are known. */
  readonly failed = new Map<string, readonly string[]>();
  readonly #journal: Journal | undefined;
  #group: Package[] = [];
  #writing: Promise<void> | undefined;
  #stop: PipetteError | undefined;
  #isClosed = false;

  constructor(private readonly outlet: Outlet) {
    this.#journal = outlet.disk.journal && new Journal(outlet.disk.journal);
  }

  claim(label: string, file: PlannedFile, name: string): void {
    this.outlet.claim(label, file, name);
    const threat = this.outlet.threatToInput(name);
    if (threat) throw threat;
  }

  add(label: string, files: readonly OutputFile[]): void {
    const { earlier, reporter } = this.outlet;
    const changed = earlier ? files.filter((file) => !earlier.isKept(file, label)) : files;
    if (earlier)
      reporter.warn(
        label,
        changed.flatMap(({ name }) => earlier.warningsOn(name)),
      );
    if (changed.length) this.#group.push({ label, files: changed });
    else reporter.tally.set(label, 'skipped');
  }

  fail(label: string, error: PipetteError, names: readonly string[]): void {
    this.failed.set(label, names);
    this.outlet.reporter.fail(label, error);
  }

  /** Starts on a group, once the one before it is written. */
  async endGroup(): Promise<void> {
    const group = this.#group;
    this.#group = [];
    // It saves the next run from comparing the same files again.
    this.#journal?.note(this.outlet.earlier?.takeSame() ?? []);
    await this.drain();
    if (this.#isClosed || !group.length) return;
    this.#writing = this.outlet.disk
      .write(group.map(({ files }) => files))
      .then((result) => this.#count(group, result));
    // A failure is thrown by `drain`, which may come much later.
    this.#writing.catch(() => undefined);
  }

  /** Waits for every file, and throws if the disk took no more. */
  async drain(): Promise<void> {
    await this.#writing;
    if (this.#stop) throw this.#stop;
  }

  /** Takes no more, and finishes what it has. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#writing?.catch(() => undefined);
    this.#journal?.flush();
  }

  #count(group: readonly Package[], { errors, stop }: WriteResult): void {
    this.#stop ??= stop;
    const written: Package[] = [];
    for (const [at, one] of group.slice(0, errors.length).entries()) {
      const error = errors[at];
      if (error)
        this.fail(
          one.label,
          error,
          one.files.map(({ name }) => name),
        );
      else {
        this.outlet.reporter.tally.set(one.label, 'written');
        written.push(one);
      }
    }
    this.#journal?.gather(written);
  }
}

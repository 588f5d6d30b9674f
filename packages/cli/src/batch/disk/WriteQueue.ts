import type { PipetteError } from '@liquid-pipette/core';
import { join } from 'node:path';
import { fileError } from '../../files/fileError.js';
import type { Reporter } from '../report/Reporter.js';
import type { OutputFolder } from './OutputFolder.js';
import type { WriteFailure } from './WriterThread.js';

export interface Delivery {
  label: string;
  name: string;
  content: Uint8Array | string;
  /** How many items the file holds. */
  items: number;
}

export interface Written extends Omit<Delivery, 'content'> {
  size: number;
}

/** Enough that neither thread waits for the other, and few enough that Ctrl-C is quick. */
const GROUPS_AHEAD = 4;

/** The groups of files that are being written. Each is counted as it finishes, in order. */
export class WriteQueue {
  onWritten: ((files: readonly Written[]) => void) | undefined;
  readonly #pending: Promise<void>[] = [];
  #isClosed = false;
  #diskFailure: PipetteError | undefined;

  constructor(
    private readonly folder: OutputFolder,
    private readonly reporter: Reporter,
  ) {}

  /** Throws once the disk takes no more. */
  async add(deliveries: readonly Delivery[]): Promise<void> {
    if (this.#isClosed || !deliveries.length) return;
    const files = deliveries.map(({ label, name, content, items }) => ({
      label,
      name,
      items,
      size: Buffer.byteLength(content),
    }));
    this.#pending.push(this.folder.write(deliveries).then((fails) => this.#count(files, fails)));
    if (this.#pending.length > GROUPS_AHEAD) await this.#pending.shift();
    if (this.#diskFailure) throw this.#diskFailure;
  }

  /** Waits for every file, and throws if the disk took no more. */
  async drain(): Promise<void> {
    await Promise.all(this.#pending);
    if (this.#diskFailure) throw this.#diskFailure;
  }

  /** Takes no more, and finishes what it has, so that no temporary file is left. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled(this.#pending);
  }

  #count(files: readonly Written[], failures: readonly WriteFailure[]): void {
    const { folder, reporter } = this;
    files.forEach(({ label, name, items }, at) => {
      const failure = failures[at];
      if (!failure) reporter.tally.written += items;
      else if (failure.fatal)
        this.#diskFailure ??= fileError('write', `to ${folder.path}`, failure);
      else reporter.fail(label, fileError('write', join(folder.path, name), failure));
    });
    this.onWritten?.(files.filter((_file, at) => !failures[at]));
  }
}

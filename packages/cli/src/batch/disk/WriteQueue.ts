import type { PipetteError } from '@liquid-pipette/core';
import { join } from 'node:path';
import { fileError } from '../../files/fileError.js';
import type { Reporter } from '../report/Reporter.js';
import type { OutputFolder } from './OutputFolder.js';
import type { WriteResult } from './WriterThread.js';

export interface Delivery {
  label: string;
  name: string;
  content: Uint8Array | string;
  /** How many items the file holds. */
  items: number;
}

type Sent = Omit<Delivery, 'content'>;

export interface Written extends Sent {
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
    // The contents are not kept while they are written.
    const files = deliveries.map(({ label, name, items }) => ({ label, name, items }));
    this.#pending.push(
      this.folder.write(deliveries).then((results) => this.#count(files, results)),
    );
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

  #count(files: readonly Sent[], results: readonly WriteResult[]): void {
    const { folder, reporter } = this;
    const written: Written[] = [];
    results.forEach((result, at) => {
      const { label, name, items } = files[at] as Sent;
      if (typeof result === 'number') {
        reporter.tally.written += items;
        written.push({ label, name, items, size: result });
      } else if (result.fatal)
        this.#diskFailure ??= fileError('write', `to ${folder.path}`, result);
      else reporter.fail(label, fileError('write', join(folder.path, name), result));
    });
    this.onWritten?.(written);
  }
}

import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { fileError } from '../../files/fileError.js';
import type { Reporter } from '../report/Reporter.js';
import type { WriteFailure } from './writerThread.js';

export interface Delivery {
  label: string;
  name: string;
  content: Uint8Array | string;
  /** How many items the file holds. */
  items: number;
}

export interface Written {
  label: string;
  name: string;
  size: number;
}

/** Writes groups of files in order, and counts each as written or failed. */
export class DeliveryWriter {
  onWritten: ((files: readonly Written[]) => void) | undefined;
  readonly #thread: Worker;
  #writing: Promise<void> | undefined;
  #failure: Error | undefined;
  #isClosed = false;

  constructor(
    private readonly folder: string,
    private readonly reporter: Reporter,
  ) {
    const script = resolve(__dirname, PIPETTE_WRITER);
    this.#thread = new Worker(script, { workerData: folder, execArgv: [] });
    this.#thread.on('error', (error) => (this.#failure = fileError('write', folder, error)));
    // It keeps the process alive only while its answer is awaited.
    this.#thread.unref();
  }

  /** Starts on a group, once the one before it is written. */
  async write(deliveries: readonly Delivery[]): Promise<void> {
    await this.drain();
    if (this.#isClosed) return;
    this.#thread.postMessage(deliveries);
    this.#writing = once(this.#thread, 'message').then(
      ([failures]) => this.#count(deliveries, failures as (WriteFailure | undefined)[]),
      // The thread's error is the failure already.
      () => undefined,
    );
  }

  /** Waits for every file, and throws if the disk took no more. */
  async drain(): Promise<void> {
    await this.#writing;
    if (this.#failure) throw this.#failure;
  }

  /** Takes no more, and finishes what it has, so that no temporary file is left. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#writing;
  }

  #count(deliveries: readonly Delivery[], failures: readonly (WriteFailure | undefined)[]): void {
    const { folder, reporter } = this;
    const written: Written[] = [];
    for (const [at, { label, name, content, items }] of deliveries.entries()) {
      const failure = failures[at];
      if (failure?.isOfDisk) this.#failure ??= fileError('write', `to ${folder}`, failure);
      else if (failure) reporter.fail(label, fileError('write', join(folder, name), failure));
      else {
        reporter.tally.written += items;
        written.push({ label, name, size: Buffer.byteLength(content) });
      }
    }
    this.onWritten?.(written);
  }
}

import { join } from 'node:path';
import { fileError } from '../../files/fileError.js';
import type { Reporter } from '../report/Reporter.js';
import type { OutputFolder } from './OutputFolder.js';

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
  #isClosed = false;

  constructor(
    private readonly folder: OutputFolder,
    private readonly reporter: Reporter,
  ) {}

  /** Throws once the disk takes no more. */
  write(deliveries: readonly Delivery[]): void {
    if (this.#isClosed) return;
    const { folder, reporter } = this;
    const written: Written[] = [];
    try {
      for (const { label, name, content, items } of deliveries) {
        const failure = folder.write(name, content);
        if (failure?.isOfDisk) throw fileError('write', `to ${folder.path}`, failure.error);
        if (failure) {
          reporter.fail(label, fileError('write', join(folder.path, name), failure.error));
          continue;
        }
        reporter.tally.written += items;
        written.push({ label, name, size: Buffer.byteLength(content) });
      }
    } finally {
      this.onWritten?.(written);
    }
  }

  /** Takes no more, so that the summary of an interrupted run stays true. */
  close(): void {
    this.#isClosed = true;
  }
}

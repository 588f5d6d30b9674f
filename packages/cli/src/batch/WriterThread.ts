import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export type FileToWrite = [path: string, content: Uint8Array | string];
export type WriteFailure = { code?: string; message: string } | undefined;

// Plain source, so that the thread starts without loading the command.
// A rename replaces a symbolic link and does not follow it, so nothing outside is written.
const SOURCE = `
const { renameSync, rmSync, writeFileSync } = require('node:fs');
const { parentPort, workerData: temporary } = require('node:worker_threads');
parentPort.on('message', (files) => parentPort.postMessage(files.map(([path, content]) => {
  try {
    writeFileSync(temporary, content, { flag: 'wx' });
    renameSync(temporary, path);
  } catch ({ code, message }) {
    rmSync(temporary, { force: true });
    return { code, message };
  }
})));`;

/** Writes files atomically and in order, beside the thread that renders the next ones. */
export class WriterThread {
  readonly #worker: Worker;

  constructor(temporary: string) {
    this.#worker = new Worker(SOURCE, { eval: true, workerData: temporary, execArgv: [] });
  }

  /** One call at a time. */
  async write(files: readonly FileToWrite[]): Promise<WriteFailure[]> {
    this.#worker.postMessage(files);
    const [failures] = (await once(this.#worker, 'message')) as [WriteFailure[]];
    return failures;
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}

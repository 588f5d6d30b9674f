import { Worker } from 'node:worker_threads';

/** Flat lists, which pass between threads faster than an object for each file. */
export interface WriteJob {
  folder: string;
  /** From the folder, with `/` after each folder inside it. */
  names: readonly string[];
  contents: readonly (Uint8Array | string)[];
  /** The path at which each file is written before it gets its name. */
  temporary: string;
}

/** A failure that is `fatal` would be every later file's too, and none is tried. */
interface WriteFailure {
  code?: string;
  message: string;
  fatal: boolean;
}

/** The size in bytes of a file that was written, or why it was not. */
export type WriteResult = number | WriteFailure;

// Plain source, so that the thread starts without loading the command.
// With the encoding named, Node writes a text without making a Buffer of it.
// A rename replaces a symbolic link and does not follow it, and a folder must not be one, so nothing
// outside is written.
const SOURCE = `
const { lstatSync, mkdirSync, renameSync, unlinkSync, writeFileSync } = require('node:fs');
const { parentPort } = require('node:worker_threads');
let fatal;

function makeFolders(path, name) {
  for (const part of name.split('/').slice(0, -1)) {
    path += '/' + part;
    if (!lstatSync(path, { throwIfNoEntry: false })) mkdirSync(path, { recursive: true });
    else if (lstatSync(path).isSymbolicLink())
      throw new Error(path + ' is a symbolic link, which could lead out of the folder. Remove it');
  }
}

function write({ folder, temporary }, name, content) {
  let isWritten = false;
  try {
    writeFileSync(temporary, content, { flag: 'wx', encoding: 'utf8' });
    isWritten = true;
    if (name.includes('/')) makeFolders(folder, name);
    renameSync(temporary, folder + '/' + name);
    return Buffer.byteLength(content);
  } catch ({ code, message }) {
    try { unlinkSync(temporary); } catch {}
    const isOfDisk = !isWritten || ['ENOSPC', 'EDQUOT', 'EROFS', 'EIO'].includes(code);
    const failure = { code, message, fatal: isOfDisk };
    if (isOfDisk) fatal = failure;
    return failure;
  }
}

parentPort.on('message', (job) =>
  parentPort.postMessage(job.names.map((name, at) => fatal ?? write(job, name, job.contents[at]))));`;

/** Writes files atomically and in order, beside the thread that renders the next ones. */
export class WriterThread {
  readonly #worker = new Worker(SOURCE, { eval: true, execArgv: [] });
  readonly #waiting: { resolve(results: WriteResult[]): void; reject(error: Error): void }[] = [];

  constructor() {
    this.#worker
      .on('message', (results: WriteResult[]) => this.#waiting.shift()?.resolve(results))
      .on('error', (error) => this.#waiting.splice(0).forEach(({ reject }) => reject(error)))
      // A batch that fails before its first file must still end.
      .unref();
  }

  write(job: WriteJob): Promise<WriteResult[]> {
    this.#worker.ref();
    this.#worker.postMessage(job);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}

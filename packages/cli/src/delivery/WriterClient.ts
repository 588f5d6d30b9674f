import { attempt } from '@liquid-pipette/core/internal';
import type { OutputFile, WriteResult } from '@liquid-pipette/workspace/internal-delivery';
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { fileError } from '../files/fileError.js';
import { PackageWriter, type SentFile, type WriteFailure } from './PackageWriter.js';

/** Hands packages to the process that writes them. */
export class WriterClient {
  readonly #process: ChildProcess;
  readonly #ended: Promise<WriteResult>;

  constructor(private readonly folder: string) {
    this.#process = fork(resolve(__dirname, PIPETTE_WRITER), [folder], {
      // What kills the command's process group must not reach it.
      detached: true,
      execArgv: [],
      // Node would read these certificates at its start, for nothing.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      // Whoever waits for the command's output to end then waits for the last package too.
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#ended = once(this.#process, 'exit').then(
      () => this.#stopped(new Error('the process that writes the files has ended')),
      (error: unknown) => this.#stopped(error),
    );
  }

  write(packages: readonly (readonly OutputFile[])[]): Promise<WriteResult> {
    // A process that is gone is reported by its end.
    this.#process.send(
      packages.map((files) => files.map(asMessage)),
      () => undefined,
    );
    return new Promise((answer) => {
      const onEnd = (): void => void this.#ended.then(answer);
      if (!this.#process.connected) return onEnd();
      this.#process.once('disconnect', onEnd).once('message', (failures) => {
        this.#process.off('disconnect', onEnd);
        answer(this.#resultOf(failures as (WriteFailure | null)[]));
      });
    });
  }

  close(): void {
    if (this.#process.connected) this.#process.disconnect();
    this.#process.unref();
  }

  #resultOf(failures: (WriteFailure | null)[]): WriteResult {
    const { folder } = this;
    const ofDisk = failures.at(-1)?.isOfDisk ? failures.pop() : undefined;
    return {
      errors: failures.map((one) =>
        one ? fileError('write', join(folder, one.name), one) : undefined,
      ),
      stop: ofDisk ? fileError('write', `to ${folder}`, ofDisk) : undefined,
    };
  }

  #stopped(cause: unknown): WriteResult {
    const { pid, exitCode } = this.#process;
    if (pid && exitCode !== 0) attempt(() => new PackageWriter(this.folder, pid).recover());
    return { errors: [], stop: fileError('write', `to ${this.folder}`, cause) };
  }
}

/** Messages are JSON. Node's binary form keeps their texts in memory until a full collection. */
function asMessage({ name, content }: OutputFile): SentFile {
  return typeof content === 'string'
    ? { name, content, encoding: 'utf8' }
    : { name, content: Buffer.from(content).toString('base64'), encoding: 'base64' };
}

import { PipetteError } from '@liquid-pipette/core';
import { lstatSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileError } from '../files/fileError.js';
import { WriterThread, type FileToWrite } from './WriterThread.js';

const TEMPORARY = /^\.pipette-(\d+)\.tmp$/;
const MAX_NAME_BYTES = 255;

/** The folder of a batch. A file is there whole or not at all, which is what makes resuming safe. */
export class OutputFolder {
  readonly #owners = new Map<string, string>();
  readonly #writer: WriterThread;

  constructor(private readonly path: string) {
    try {
      mkdirSync(path, { recursive: true });
      for (const name of readdirSync(path)) {
        const owner = Number(TEMPORARY.exec(name)?.[1]);
        if (owner && (owner === process.pid || !isRunning(owner))) rmSync(join(path, name));
      }
    } catch (error) {
      throw fileError('write', path, error);
    }
    this.#writer = new WriterThread(join(path, `.pipette-${process.pid}.tmp`));
  }

  /** Reserves a name for a title. Names that some file systems take for the same are the same. */
  claim(name: string, title: string): void {
    const fault = faultOfName(name);
    if (fault) throw PipetteError.input('file-name', `The name "${name}" ${fault}. Change --name.`);
    const key = name.normalize().toLowerCase();
    const owner = this.#owners.get(key);
    if (owner !== undefined) {
      throw PipetteError.input(
        'file-name',
        `The name "${name}" is also that of title "${owner}". Put something unique in --name.`,
      );
    }
    this.#owners.set(key, title);
  }

  has(name: string): boolean {
    return (
      !faultOfName(name) &&
      lstatSync(join(this.path, name), { throwIfNoEntry: false })?.isFile() === true
    );
  }

  /** Returns the failure of each file, if it has one. One call at a time. */
  async write(
    files: readonly { name: string; content: Buffer | string }[],
  ): Promise<(PipetteError | undefined)[]> {
    const toWrite = files.map(({ name, content }): FileToWrite => [
      this.path + sep + name,
      content,
    ]);
    const failures = await this.#writer.write(toWrite);
    return failures.map(
      (failure, at) => failure && fileError('write', toWrite[at]?.[0] ?? '', failure),
    );
  }

  close(): Promise<void> {
    return this.#writer.close();
  }
}

function faultOfName(name: string): string | undefined {
  if (/^[.\s]*$/.test(name)) return 'is blank or only dots';
  if (/[/\\\p{Cc}]/u.test(name)) return 'holds a slash, a backslash or a control character';
  if (process.platform === 'win32' && /[<>:"|?*]/.test(name))
    return 'holds a character that Windows does not allow';
  if (TEMPORARY.test(name)) return 'is reserved';
  return Buffer.byteLength(name) > MAX_NAME_BYTES ? 'is too long' : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

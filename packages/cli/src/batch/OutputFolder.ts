import { PipetteError } from '@liquid-pipette/core';
import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../files/fileError.js';

const TEMPORARY = /^\.pipette-(\d+)\.tmp$/;
const MAX_NAME_BYTES = 255;

/** The folder of a batch. A file is there whole or not at all, which is what makes resuming safe. */
export class OutputFolder {
  readonly #owners = new Map<string, string>();
  readonly #temporary: string;

  constructor(private readonly path: string) {
    this.#temporary = join(path, `.pipette-${process.pid}.tmp`);
    try {
      mkdirSync(path, { recursive: true });
      for (const name of readdirSync(path)) {
        const owner = Number(TEMPORARY.exec(name)?.[1]);
        if (owner && (owner === process.pid || !isRunning(owner))) rmSync(join(path, name));
      }
    } catch (error) {
      throw fileError('write', path, error);
    }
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

  /** A rename replaces a symbolic link and does not follow it, so nothing outside is written. */
  write(name: string, content: Buffer | string): void {
    try {
      writeFileSync(this.#temporary, content, { flag: 'wx' });
      renameSync(this.#temporary, join(this.path, name));
    } catch (error) {
      rmSync(this.#temporary, { force: true });
      throw fileError('write', join(this.path, name), error);
    }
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

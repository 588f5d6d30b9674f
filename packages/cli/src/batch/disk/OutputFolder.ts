import { attempt } from '@liquid-pipette/core/internal';
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, type Stats } from 'node:fs';
import { fileError } from '../../files/fileError.js';
import { TEMPORARY } from '../names/nameFaults.js';
import { InputGuard } from './InputGuard.js';

/** The folder of a batch. A file is there whole or not at all, which is what makes resuming safe. */
export class OutputFolder {
  readonly wasEmpty: boolean;
  /** What was directly in it at the start. */
  readonly namesFound: readonly string[];
  readonly #guard: InputGuard;

  constructor(readonly path: string) {
    try {
      mkdirSync(path, { recursive: true });
      const entries = readdirSync(path, { withFileTypes: true });
      for (const { name } of entries) {
        const owner = Number(TEMPORARY.exec(name)?.[1]);
        if (owner && (owner === process.pid || !isRunning(owner))) rmSync(this.#pathOf(name));
      }
      this.namesFound = entries.map(({ name }) => name);
      this.wasEmpty = !entries.length;
      this.#guard = new InputGuard(path, entries);
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** Throws when a file of this name would replace an input. */
  protectInputs(name: string): void {
    if (!this.wasEmpty) this.#guard.check(name);
  }

  /** Only of a regular file that is reached through no symbolic link. */
  statsOf(name: string): Stats | undefined {
    const lstat = (part: string): Stats | undefined =>
      lstatSync(this.#pathOf(part), { throwIfNoEntry: false });
    try {
      for (const { index } of name.matchAll(/\//g))
        if (!lstat(name.slice(0, index))?.isDirectory()) return undefined;
      const stats = lstat(name);
      return stats?.isFile() ? stats : undefined;
    } catch {
      return undefined;
    }
  }

  holds(name: string, content: Uint8Array | string): boolean {
    return attempt(() => readFileSync(this.#pathOf(name)).equals(Buffer.from(content))) ?? false;
  }

  /** Not `join`, which would resolve a `..` after a symbolic link in another way than the disk. */
  #pathOf(name: string): string {
    return `${this.path}/${name}`;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

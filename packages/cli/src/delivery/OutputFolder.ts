import { attempt } from '@liquid-pipette/core/internal';
import type { DeliveryDisk } from '@liquid-pipette/workspace/delivery';
import { foldersOf, TEMPORARY } from '@liquid-pipette/workspace/internal-delivery';
import type { EarlierContent, JournalStore } from '@liquid-pipette/workspace/internal-delivery';
import { accessSync, constants, existsSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { readFileSync, statSync, type Dirent, type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { disk } from '../files/disk.js';
import { fileError } from '../files/fileError.js';
import { InputGuard } from './InputGuard.js';
import { JournalFile } from './JournalFile.js';
import { PackageWriter } from './PackageWriter.js';
import type { Recipe } from './recipeOf.js';
import { WriterClient } from './WriterClient.js';

/** The folder of `--out`. A package is there whole or not at all, which is what makes resuming safe. */
export class OutputFolder implements DeliveryDisk {
  readonly isWindows = process.platform === 'win32';
  readonly earlier: EarlierContent | undefined;
  readonly journal: JournalStore;
  /** Absent in a dry run. */
  readonly #writer: WriterClient | undefined;

  /** In a dry run it only finds what would keep a package from being written. */
  constructor(
    readonly path: string,
    recipe: Recipe,
    { isResumed, isDry }: { isResumed: boolean; isDry: boolean },
  ) {
    const entries = this.#prepare(isDry);
    this.#writer = isDry ? undefined : new WriterClient(path);
    const statsOf = (name: string): Stats | undefined => this.#statsOf(name);
    const file = new JournalFile(path, { isEmpty: !entries.length, isResumed, isDry });
    this.journal = {
      ...recipe,
      statsOf,
      read: () => file.read(),
      append: (text) => file.append(text),
    };
    if (!entries.length) return;
    const guard = new InputGuard(path, entries);
    this.earlier = {
      names: entries.map(({ name }) => name),
      statsOf,
      inputAt: (name) => guard.inputAt(name),
      holds: ({ name, content }) =>
        attempt(() => readFileSync(this.#pathOf(name)).equals(Buffer.from(content))) ?? false,
    };
  }

  async write(packages: Parameters<DeliveryDisk['write']>[0]): ReturnType<DeliveryDisk['write']> {
    if (this.#writer) return this.#writer.write(packages);
    const writer = this.earlier && new PackageWriter(this.path, process.pid);
    const failures = packages.map((files) => writer?.vet(files.map(({ name }) => name)));
    return {
      errors: failures.map((one) => one && fileError('write', join(this.path, one.name), one)),
    };
  }

  /** Only a regular file, which is reached through no symbolic link. */
  read(name: string): Buffer | undefined {
    return this.#statsOf(name) && (disk.read(this.#pathOf(name)) as Buffer);
  }

  close(): void {
    this.#writer?.close();
  }

  /** @returns What is directly in it. */
  #prepare(isDry: boolean): Dirent[] {
    const { path } = this;
    try {
      if (isDry) return lookInto(path);
      mkdirSync(path, { recursive: true });
      const entries = readdirSync(path, { withFileTypes: true });
      const owners = entries.flatMap(({ name }) => Number(TEMPORARY.exec(name)?.[1]) || []);
      const gone = owners.filter((owner) => owner === process.pid || !isRunning(owner));
      for (const owner of gone) new PackageWriter(path, owner).recover();
      return gone.length ? readdirSync(path, { withFileTypes: true }) : entries;
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** Only of a regular file that is reached through no symbolic link. */
  #statsOf(name: string): Stats | undefined {
    const lstat = (part: string): Stats | undefined =>
      lstatSync(this.#pathOf(part), { throwIfNoEntry: false });
    try {
      if (!foldersOf(name).every((folder) => lstat(folder)?.isDirectory())) return undefined;
      const stats = lstat(name);
      return stats?.isFile() ? stats : undefined;
    } catch {
      return undefined;
    }
  }

  /** Not `join`, which would resolve a `..` after a symbolic link in another way than the disk. */
  #pathOf(name: string): string {
    return `${this.path}/${name}`;
  }
}

/** A folder that is not there yet needs one above it in which it could be made. */
function lookInto(path: string): Dirent[] {
  if (statSync(path, { throwIfNoEntry: false })) return readdirSync(path, { withFileTypes: true });
  let above = resolve(path);
  while (!existsSync(above)) above = dirname(above);
  accessSync(above, constants.W_OK);
  return [];
}

function isRunning(pid: number): boolean {
  // In a container, a killed writer may linger as a zombie, and a thread may have its number.
  const status = attempt(() => readFileSync(`/proc/${pid}/status`, 'utf8'));
  if (status) return !/^State:\s*Z/m.test(status) && status.includes(`\nTgid:\t${pid}\n`);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

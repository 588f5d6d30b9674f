import { attempt } from '@liquid-pipette/core/internal';
import type { DeliveryDisk } from '@liquid-pipette/workspace/delivery';
import { TEMPORARY } from '@liquid-pipette/workspace/internal-delivery';
import type { EarlierContent, JournalStore } from '@liquid-pipette/workspace/internal-delivery';
import { lstatSync, mkdirSync, readdirSync, readFileSync, type Dirent, type Stats } from 'node:fs';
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
  readonly #writer: WriterClient;

  constructor(
    readonly path: string,
    recipe: Recipe,
    isResumed: boolean,
  ) {
    const entries = this.#prepare();
    this.#writer = new WriterClient(path);
    const statsOf = (name: string): Stats | undefined => this.#statsOf(name);
    const file = new JournalFile(path, { isEmpty: !entries.length, isResumed });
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

  write(packages: Parameters<DeliveryDisk['write']>[0]): ReturnType<DeliveryDisk['write']> {
    return this.#writer.write(packages);
  }

  close(): void {
    this.#writer.close();
  }

  /** @returns What is directly in it. */
  #prepare(): Dirent[] {
    const { path } = this;
    try {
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
      for (const { index } of name.matchAll(/\//g))
        if (!lstat(name.slice(0, index))?.isDirectory()) return undefined;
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

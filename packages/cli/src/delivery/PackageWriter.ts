import { foldersOf } from '@liquid-pipette/workspace/internal-delivery';
import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

export interface SentFile {
  name: string;
  content: string;
  encoding: 'utf8' | 'base64';
}

export interface WriteFailure {
  /** The file or folder that could not be written. */
  name: string;
  code: string;
  message: string;
  /** Every later package would fail too, so none is tried. */
  isOfDisk: boolean;
}

/** A file or a folder that is ready to take its name. */
interface Move {
  name: string;
  replaces: boolean;
}

const DISK_ERRORS = ['ENOSPC', 'EDQUOT', 'EROFS', 'EIO', 'EFBIG'];

/**
 * Puts packages in a folder, each whole or not at all. A rename replaces a symbolic link and does
 * not follow it, so nothing outside the folder is written.
 */
export class PackageWriter {
  /** Where files are written. */
  readonly #draft: string;
  /** What the draft becomes once it is whole, if it takes several moves. */
  readonly #ready: string;
  /** The name that is being worked on, for a failure. */
  #name = '';

  /** @param owner The id of the process that writes. */
  constructor(
    private readonly folder: string,
    owner: number,
  ) {
    this.#draft = `${folder}/.pipette-${owner}.tmp`;
    this.#ready = `${folder}/.pipette-${owner}.new`;
  }

  write(files: readonly SentFile[]): WriteFailure | undefined {
    try {
      const whole = this.#findWhole(files);
      this.#writeDraft(files, whole);
      if (whole) renameSync(this.#draft, this.#pathOf(whole));
      else {
        const moves = this.#listMoves(this.#draft);
        renameSync(this.#draft, this.#ready);
        this.#moveAll(moves);
      }
      return undefined;
    } catch (error) {
      return this.#giveUp(error as NodeJS.ErrnoException);
    }
  }

  /** What would be in the way of a package. Nothing is written. */
  vet(names: readonly string[]): WriteFailure | undefined {
    try {
      for (const name of names) {
        if (foldersOf(name).every((folder) => this.#exists(folder, true)))
          this.#exists(name, false);
      }
      return undefined;
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return { name: this.#name, code, message, isOfDisk: false };
    }
  }

  /** Finishes the package of a writer that was itself killed, and removes what else it has left. */
  recover(): void {
    remove(this.#draft);
    if (lstatSync(this.#ready, { throwIfNoEntry: false })?.isDirectory())
      this.#moveAll(this.#listMoves(this.#ready));
  }

  /** The one name that holds all of a package, so that one rename delivers it: a new folder, or its only file. */
  #findWhole(files: readonly SentFile[]): string | undefined {
    const { name = '' } = files[0] ?? {};
    for (const folder of foldersOf(name)) {
      if (!files.every((file) => file.name.startsWith(`${folder}/`))) return undefined;
      if (!this.#exists(folder, true)) return folder;
    }
    return files.length === 1 ? name : undefined;
  }

  /** @param whole What the draft stands for. Without it, that is the folder itself. */
  #writeDraft(files: readonly SentFile[], whole: string | undefined): void {
    const folders = new Set<string>();
    for (const { name, content, encoding } of files) {
      this.#name = name;
      const inside = whole ? name.slice(whole.length) : `/${name}`;
      for (const folder of foldersOf(inside)) {
        if (!folders.has(folder)) mkdirSync(this.#draft + folder);
        folders.add(folder);
      }
      writeFileSync(this.#draft + inside, content, { flag: 'wx', encoding });
    }
  }

  /** A new folder moves whole. One that is there may hold other files, such as media, and is added to. */
  #listMoves(from: string, inside = ''): Move[] {
    return readdirSync(`${from}/${inside}`, { withFileTypes: true }).flatMap((entry) => {
      const name = inside + entry.name;
      const replaces = this.#exists(name, entry.isDirectory());
      return replaces && entry.isDirectory()
        ? this.#listMoves(from, `${name}/`)
        : { name, replaces };
    });
  }

  /** The earlier files go first, so that old and new are never mixed. If a move fails, all are undone. */
  #moveAll(moves: readonly Move[]): void {
    const replaced = moves.filter(({ replaces }) => replaces);
    const steps = [
      ...replaced.map(
        ({ name }, at) => [name, this.#pathOf(name), `${this.#draft}/${at}`] as const,
      ),
      ...moves.map(({ name }) => [name, `${this.#ready}/${name}`, this.#pathOf(name)] as const),
    ];
    let done = 0;
    try {
      if (replaced.length) mkdirSync(this.#draft);
      for (const [name, from, to] of steps) {
        this.#name = name;
        renameSync(from, to);
        done++;
      }
    } catch (error) {
      for (const [, from, to] of steps.slice(0, done).reverse()) renameSync(to, from);
      remove(this.#ready);
      throw error;
    }
    remove(this.#ready);
    if (replaced.length) remove(this.#draft);
  }

  /** It throws if something else is in the way. */
  #exists(name: string, isFolder: boolean): boolean {
    const stats = lstatSync(this.#pathOf((this.#name = name)), { throwIfNoEntry: false });
    if (isFolder && stats?.isSymbolicLink())
      throw new Error(`${name} is a symbolic link, which could lead out of the folder. Remove it`);
    if (stats && stats.isDirectory() !== isFolder)
      throw Object.assign(new Error(name), { code: isFolder ? 'EEXIST' : 'EISDIR' });
    return !!stats;
  }

  #giveUp({ code = '', message, path, syscall }: NodeJS.ErrnoException): WriteFailure {
    // What could not be undone is finished by the next run.
    const isStuck = existsSync(this.#ready);
    try {
      if (!isStuck) remove(this.#draft);
    } catch {
      // The next run removes it.
    }
    const hasNoDraft =
      (syscall === 'open' || syscall === 'mkdir') && path?.endsWith(basename(this.#draft));
    const isOfDisk = !!hasNoDraft || isStuck || DISK_ERRORS.includes(code);
    return { name: this.#name, code, message, isOfDisk };
  }

  #pathOf(name: string): string {
    return `${this.folder}/${name}`;
  }
}

function remove(path: string): void {
  try {
    // It is mostly an empty folder, and `rmSync` is several times slower.
    rmdirSync(path);
  } catch {
    rmSync(path, { recursive: true, force: true });
  }
}

import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { OutputFolder } from '../disk/OutputFolder.js';
import type { Written } from '../disk/DeliveryWriter.js';
import type { JournalLine } from './parseJournal.js';
import { digestOf, type Recipe } from './recipeOf.js';

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;
/** A killed run loses its latest notes, and those files are compared. */
const GATHER_MS = 250;
const MAX_BYTES = 8_000_000;

/**
 * Notes which recipe wrote which file of a folder. It is in the user's cache, so that the folder holds
 * only deliveries however a run ends. Losing it costs a resumed run time, and nothing else.
 */
export class Journal {
  #path: string | undefined;
  readonly #gathered: (readonly Written[])[] = [];

  constructor(
    private readonly folder: OutputFolder,
    readonly recipe: Recipe,
    isResumed: boolean,
  ) {
    this.#attempt(() => {
      const journals = join(cacheFolder(), 'pipette', 'batches');
      const path = join(journals, `${digestOf(realpathSync.native(folder.path))}.jsonl`);
      mkdirSync(journals, { recursive: true, mode: 0o700 });
      if (!existsSync(path)) removeOld(journals);
      else if (folder.wasEmpty || (!isResumed && statSync(path).size > MAX_BYTES)) rmSync(path);
      this.#path = path;
    });
  }

  read(): string {
    const path = this.#path;
    return (path && existsSync(path) && this.#attempt(() => readFileSync(path, 'utf8'))) || '';
  }

  /** Notes files that this run wrote, together with the next ones. */
  gather(files: readonly Written[]): void {
    if (!this.#gathered.length) setTimeout(() => this.flush(), GATHER_MS).unref();
    this.#gathered.push(files);
  }

  flush(): void {
    this.note(this.#gathered.splice(0).flat());
  }

  /** @param files In the order of their last change. */
  note(files: readonly Written[]): void {
    const path = this.#path;
    if (!path || !files.length) return;
    // The disk's own times, since a network drive's clock need not be ours.
    const timeAt = (at: number): number | undefined =>
      this.folder.statsOf(files.at(at)?.name ?? '')?.ctimeMs;
    const line: JournalLine = {
      template: this.recipe.template,
      digest: this.recipe.digest,
      from: timeAt(0) ?? 0,
      to: timeAt(-1) ?? 0,
      files: files.map(({ name, label, size }) => [name, label, size]),
    };
    // The break comes first, to end a line that a killed run left unfinished.
    this.#attempt(() => appendFileSync(path, `\n${JSON.stringify(line)}`));
  }

  #attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch {
      this.#path = undefined;
      return undefined;
    }
  }
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const inHome = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), inHome);
}

function removeOld(journals: string): void {
  for (const name of readdirSync(journals)) {
    const path = join(journals, name);
    const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (changed < Date.now() - KEPT_MS) rmSync(path, { force: true });
  }
}

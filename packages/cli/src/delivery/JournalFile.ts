import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { realpathSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { digestOf } from './recipeOf.js';

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;
const MAX_BYTES = 8_000_000;

/** The journal of a folder. It is in the user's cache, so that the folder holds only deliveries. */
export class JournalFile {
  #path: string | undefined;

  constructor(
    folder: string,
    private readonly run: { isEmpty: boolean; isResumed: boolean; isDry: boolean },
  ) {
    const { isEmpty, isResumed, isDry } = run;
    this.#attempt(() => {
      const journals = join(cacheFolder(), 'pipette', 'batches');
      const path = join(journals, `${digestOf(realpathSync.native(folder))}.jsonl`);
      this.#path = path;
      if (isDry) return;
      mkdirSync(journals, { recursive: true, mode: 0o700 });
      if (!existsSync(path)) removeOld(journals);
      else if (isEmpty || (!isResumed && statSync(path).size > MAX_BYTES)) rmSync(path);
    });
  }

  read(): string {
    const path = this.#path;
    return (path && existsSync(path) && this.#attempt(() => readFileSync(path, 'utf8'))) || '';
  }

  append(text: string): void {
    const path = this.#path;
    if (path && !this.run.isDry) this.#attempt(() => appendFileSync(path, text));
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

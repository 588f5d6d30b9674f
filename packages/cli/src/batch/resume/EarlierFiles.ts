import type { Diagnostic } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { Stats } from 'node:fs';
import { findInputAt } from '../../files/inputs.js';
import { firstFew } from '../../terminal/firstFew.js';
import type { OutputFolder } from '../disk/OutputFolder.js';
import type { Delivery } from '../disk/DeliveryWriter.js';
import type { Journal } from './Journal.js';
import { parseJournal, type JournalEntry } from './parseJournal.js';

/** What a resumed run finds in its folder. A file that the journal cannot vouch for is compared. */
export class EarlierFiles {
  readonly #entries: Map<string, JournalEntry>;
  /** Files that are not known to be of this recipe. Each leaves as it is compared or replaced. */
  readonly #doubtful = new Set<string>();
  readonly #same: { file: Delivery; stats: Stats }[] = [];

  constructor(
    private readonly folder: OutputFolder,
    private readonly journal: Journal,
  ) {
    this.#entries = parseJournal(journal.read());
    const { template, digest } = journal.recipe;
    // Another template's files may well share the folder.
    for (const [name, entry] of this.#entries)
      if (entry.template === template && entry.digest !== digest) this.#doubtful.add(name);
    // With no journal, any file may be of another name format.
    if (!this.#entries.size)
      for (const name of folder.namesFound) if (!name.startsWith('.')) this.#doubtful.add(name);
  }

  get mayVouch(): boolean {
    const { isComplete, digest } = this.journal.recipe;
    return isComplete && [...this.#entries.values()].some((entry) => entry.digest === digest);
  }

  /** Whether this recipe wrote the file for this item, and nothing has touched it since. */
  vouchesFor(label: string, name: string): boolean {
    const entry = this.#entries.get(name);
    if (entry?.digest !== this.journal.recipe.digest || entry.label !== label) return false;
    const stats = this.folder.statsOf(name);
    return stats?.size === entry.size && stats.ctimeMs >= entry.from && stats.ctimeMs <= entry.to;
  }

  /** Should the item fail, a file of this name would stay as it is. */
  doubt(name: string): void {
    this.#doubtful.add(name);
  }

  /** `same` when the file need not be written. Otherwise any warning about replacing it. */
  compare(file: Delivery): 'same' | Diagnostic[] {
    const { name, content } = file;
    this.#doubtful.delete(name);
    const stats = this.folder.statsOf(name);
    if (!stats) return [];
    if (!this.folder.holds(name, content))
      return [warning(`"${name}" ${this.#whyReplaced(name, stats)}, and is written again.`)];
    this.#same.push({ file, stats });
    return 'same';
  }

  /** Saves the next run from comparing the same files again. */
  noteSame(): void {
    const same = this.#same.splice(0).sort((a, b) => a.stats.ctimeMs - b.stats.ctimeMs);
    this.journal.note(same.map(({ file, stats }) => ({ ...file, size: stats.size })));
  }

  findLeftovers(): Diagnostic[] {
    const { folder } = this;
    const names = [...this.#doubtful].filter(
      (name) => folder.statsOf(name) && !findInputAt(`${folder.path}/${name}`),
    );
    if (!names.length) return [];
    const files = `${plural(names.length, 'file')} (${firstFew(names)})`;
    return [
      warning(
        `${folder.path} still holds ${files} that may be from another template, name format or setting. Remove what should not be delivered.`,
      ),
    ];
  }

  #whyReplaced(name: string, { size }: Stats): string {
    if (!size) return 'was empty';
    const entry = this.#entries.get(name);
    return entry && entry.digest !== this.journal.recipe.digest
      ? 'was written before the template, a partial or a setting changed'
      : 'was not what the template prints now';
  }
}

function warning(message: string): Diagnostic {
  return { rule: 'resume', severity: 'warning', message };
}

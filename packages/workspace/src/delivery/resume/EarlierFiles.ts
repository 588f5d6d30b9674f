import type { Diagnostic } from '@liquid-pipette/core';
import type { EarlierContent, JournalStore, OutputFile } from '../DeliveryDisk.js';
import type { Package } from '../Packages.js';
import { parseJournal, type JournalEntry } from './parseJournal.js';

/** What a resumed run finds in its folder. A file that the journal cannot vouch for is compared. */
export class EarlierFiles {
  /** Whether any file can stay uncompared. If none can, the names need not be fetched first. */
  readonly mayVouch: boolean;
  readonly entries: ReadonlyMap<string, JournalEntry>;
  readonly #same: (Package & { ctimeMs: number })[] = [];

  constructor(
    private readonly content: EarlierContent,
    private readonly journal: JournalStore | undefined,
    knowsPartials: boolean,
  ) {
    this.entries = parseJournal(journal?.read() ?? '');
    this.mayVouch =
      knowsPartials && [...this.entries.values()].some(({ digest }) => digest === journal?.digest);
  }

  /** Whether this recipe wrote the file for this title, and nothing has touched it since. */
  vouchesFor(label: string, name: string): boolean {
    const entry = this.entries.get(name);
    if (!entry || entry.digest !== this.journal?.digest || entry.label !== label) return false;
    const stats = this.content.statsOf(name);
    return stats?.size === entry.size && stats.ctimeMs >= entry.from && stats.ctimeMs <= entry.to;
  }

  /**
   * Whether the file is there already, and need not be written.
   * @param label That of its title, if it has only one.
   */
  isKept(file: OutputFile, label?: string): boolean {
    const stats = this.content.statsOf(file.name);
    if (!stats || !this.content.holds(file)) return false;
    if (label !== undefined) this.#same.push({ label, files: [file], ctimeMs: stats.ctimeMs });
    return true;
  }

  /** The files that were found to be right since the last call, oldest first. */
  takeSame(): Package[] {
    return this.#same.splice(0).sort((a, b) => a.ctimeMs - b.ctimeMs);
  }

  /** For a file that is not kept. */
  warningsOn(name: string): Diagnostic[] {
    const stats = this.content.statsOf(name);
    if (!stats) return [];
    const message = `"${name}" ${this.#whyReplaced(name, stats.size)}, and is written again.`;
    return [{ rule: 'resume', severity: 'warning', message }];
  }

  #whyReplaced(name: string, size: number): string {
    if (!size) return 'was empty';
    const entry = this.entries.get(name);
    return entry && entry.digest !== this.journal?.digest
      ? 'was written before the template, a partial or a setting changed'
      : 'was not what the template prints now';
  }
}

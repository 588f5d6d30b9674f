import type { Diagnostic } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { Destinations } from '../deliverTitle.js';
import type { EarlierContent } from '../DeliveryDisk.js';
import { firstFew } from '../report/firstFew.js';
import { parseJournal, type JournalEntry } from './parseJournal.js';

/** The files of earlier runs that stay, though this one has not found them right. Nothing is deleted. */
export class Leftovers {
  /** Those that a failure has kept from being replaced. */
  readonly stale: string[];
  /** What this template or delivery once wrote, under names that this run has not given. */
  readonly #unclaimed: [name: string, entry: JournalEntry][];
  readonly #hasJournal: boolean;

  constructor(
    private readonly to: Destinations,
    private readonly content: EarlierContent,
  ) {
    const { outlet, packages, combined } = to;
    const { disk, claims, earlier, reporter } = outlet;
    const entries = earlier?.entries ?? parseJournal(disk.journal?.read() ?? '');
    this.#hasJournal = entries.size > 0;
    // Another template's files may well share the folder.
    this.#unclaimed = [...entries].filter(
      ([name, { template }]) =>
        template === disk.journal?.recipe && claims.ownerOf(name) === undefined,
    );
    this.stale = this.#present([
      ...[...packages.failed.values()].flat(),
      // The journal knows the files of a title that fails before it has a name.
      ...this.#namesOf(({ label }) => packages.failed.has(label)),
      ...(reporter.tally.failures.length && !combined?.isWritten ? (combined?.names ?? []) : []),
    ]);
  }

  /** @param isFinished Every title has had its turn, so a name that is not given is not used. */
  warnings(isFinished: boolean): Diagnostic[] {
    const them = this.stale.length > 1 ? 'them' : 'it';
    const about = `from an earlier run, now stale. Fix what failed, or remove ${them}.`;
    const stale = this.#warn('stale', this.stale, about);
    if (!isFinished) return stale;
    const { plan } = this.to.outlet;
    // Two batches of one template may differ only in their names, but a delivery is one set of files.
    if (plan.delivery.name === undefined) return [...stale, ...this.#outdated(new Set())];
    const listed = new Set(plan.feed.items.map(({ label }) => label));
    return [...stale, ...this.#outdated(listed), ...this.#leftOutOfCombined(listed)];
  }

  #outdated(listed: ReadonlySet<string>): Diagnostic[] {
    const { disk, claims, earlier } = this.to.outlet;
    const known = this.#namesOf(
      ({ label, digest }) => listed.has(label) || (!!earlier && digest !== disk.journal?.digest),
    );
    // With no journal, any file may be of another name format.
    const unknown = (earlier && !this.#hasJournal ? this.content.names : []).filter(
      (name) => !name.startsWith('.') && claims.ownerOf(name) === undefined,
    );
    const stale = new Set(this.stale);
    return this.#warn(
      'resume',
      this.#present([...known, ...unknown]).filter((name) => !stale.has(name)),
      'that may be from another template, name format or setting. Remove what should not be delivered.',
    );
  }

  /** Delivering one title again must not shrink the feed unnoticed. */
  #leftOutOfCombined(listed: ReadonlySet<string>): Diagnostic[] {
    const { combined, outlet } = this.to;
    if (!combined?.isWritten || !combined.names.length) return [];
    const { noun } = outlet.plan;
    return this.#warn(
      'combine',
      this.#present(this.#namesOf(({ label }) => !listed.has(label))),
      `of ${noun}s that this run did not take, and that are not in ${firstFew(combined.names)}. To combine them too, list them all, with --resume.`,
    );
  }

  #namesOf(isWanted: (entry: JournalEntry) => boolean): string[] {
    return this.#unclaimed.flatMap(([name, entry]) => (isWanted(entry) ? name : []));
  }

  #present(names: readonly string[]): string[] {
    const { content } = this;
    return [...new Set(names)].filter((name) => content.statsOf(name) && !content.inputAt(name));
  }

  #warn(rule: string, names: readonly string[], about: string): Diagnostic[] {
    const files = `${plural(names.length, 'file')} (${firstFew(names)})`;
    const message = `${this.to.outlet.disk.path} still holds ${files} ${about}`;
    return names.length ? [{ rule, severity: 'warning', message }] : [];
  }
}

import type { DeliveryDisk } from '@liquid-pipette/workspace/delivery';
import type { Outcome } from '@liquid-pipette/workspace/internal-delivery';
import { misuse } from '../terminal/failure.js';
import { printLines } from '../terminal/printLines.js';
import type { FolderDiff } from './FolderDiff.js';
import { OutputFolder } from './OutputFolder.js';
import type { Recipe } from './recipeOf.js';
import type { ReportFile } from './ReportFile.js';

export interface DestinationFlags {
  out?: string;
  format: 'text' | 'json';
  resume?: boolean;
  dryRun?: boolean;
  diff?: boolean;
  report?: string;
  title?: string[];
}

const NOWHERE: DeliveryDisk = {
  path: '',
  write: async (packages) => ({ errors: packages.map(() => undefined) }),
};

/** What becomes of a run's files and problems: a folder, a diff, a report. Each is loaded only if it is asked for. */
export class Destination {
  #folder: OutputFolder | undefined;
  #diff: FolderDiff | undefined;
  /** With `--format json`, standard output has nothing else. */
  readonly #heldDiff: string[] = [];

  private constructor(
    private readonly flags: DestinationFlags,
    private readonly report: ReportFile | undefined,
    private readonly Diff: typeof FolderDiff | undefined,
  ) {}

  static async of(flags: DestinationFlags): Promise<Destination> {
    const { out, dryRun, diff, resume, report } = flags;
    if (out === undefined && (!dryRun || diff || resume))
      throw misuse(`The required option --out <dir> is missing. Name the folder of the files.`);
    return new Destination(
      flags,
      report === undefined ? undefined : new (await import('./ReportFile.js')).ReportFile(report),
      diff ? (await import('./FolderDiff.js')).FolderDiff : undefined,
    );
  }

  get isDry(): boolean {
    return !!(this.flags.dryRun ?? this.flags.diff);
  }

  get wantsReadiness(): boolean {
    return !!(this.flags.dryRun ?? this.report);
  }

  open(recipe: Recipe): DeliveryDisk {
    const { out, resume = false } = this.flags;
    this.report?.refuseInput();
    if (out === undefined) return NOWHERE;
    const folder = new OutputFolder(out, recipe, { isResumed: resume, isDry: this.isDry });
    const diff = this.Diff && new this.Diff(folder, (text) => this.#printDiff(text));
    [this.#folder, this.#diff] = [folder, diff];
    const { path, earlier, journal, isWindows } = folder;
    const write: DeliveryDisk['write'] = async (packages) => {
      const result = await folder.write(packages);
      await diff?.add(packages.filter((_files, at) => !result.errors[at]).flat());
      return result;
    };
    return { path, earlier, journal, isWindows, write, reportName: this.report?.nameIn(out) };
  }

  close(): void {
    this.#folder?.close();
  }

  /** @returns More fields for the summary in JSON. */
  async finish({ summary, labels, readiness }: Outcome): Promise<object> {
    const { out = '', title, format } = this.flags;
    const more = this.isDry ? { dryRun: true } : {};
    if (this.#diff && summary.isFinished) {
      await this.#diff.finish(title && labels, this.report?.nameIn(out));
      const { comparison } = this.#diff;
      const { changed, added, removed } = comparison;
      if (format === 'text') printLines(comparison.summary());
      Object.assign(more, { changed, added, removed, diff: this.#heldDiff.join('') });
    }
    // A source that never answered says nothing of the titles, and an earlier report may.
    const hasBegun = summary.isFinished || summary.failed + summary.written + summary.skipped > 0;
    if (!readiness || !hasBegun) return more;
    const { showReadiness } = await import('./ReportFile.js');
    return { ...more, ready: await showReadiness(readiness, this.report) };
  }

  #printDiff(text: string): void {
    // It is set now, since a reader such as `head` may end the command.
    process.exitCode = 1;
    if (this.flags.format === 'json') this.#heldDiff.push(text);
    else process.stdout.write(text);
  }
}

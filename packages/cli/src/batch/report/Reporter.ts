import type { Diagnostic, PipetteError } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { SingleBar } from 'cli-progress';
import { firstFew } from '../../terminal/firstFew.js';
import { printDiagnostics } from '../../terminal/formatDiagnostic.js';
import type { Feed } from '../Batch.js';
import { Tally } from './Tally.js';
import { WarningGroups, type WarningGroup } from './WarningGroups.js';

/** Shows a batch as it goes: progress and failures at once, and its warnings at the end. */
export class Reporter {
  readonly tally: Tally;
  exitCode = 0;
  readonly #groups = new WarningGroups();
  #bar: SingleBar | undefined;

  /** @param explain Adds to the warnings what would cost too much to find out for each item. */
  constructor(
    private readonly feed: Feed,
    private readonly explain: (warnings: Diagnostic[]) => Promise<Diagnostic[]>,
  ) {
    this.tally = new Tally(feed.items.length);
  }

  async start(): Promise<void> {
    if (!process.stderr.isTTY) return;
    const { SingleBar } = (await import('cli-progress')).default;
    this.#bar = new SingleBar({
      format: `{bar} {value}/{total} ${this.feed.noun}s`,
      clearOnComplete: true,
      linewrap: true,
    });
    this.#bar.start(this.tally.total, 0);
  }

  /** @param held The items that are rendered, and wait for their file. */
  update(held = 0): void {
    this.#bar?.update(this.tally.done + held);
  }

  warn(label: string, warnings: readonly Diagnostic[]): void {
    for (const warning of warnings) this.#groups.add(label, warning);
    this.tally.warnings += warnings.length;
  }

  /** For what concerns the whole run, and no one item. */
  announce(diagnostics: readonly Diagnostic[]): void {
    this.tally.warnings += diagnostics.filter(({ severity }) => severity === 'warning').length;
    this.#print(diagnostics);
  }

  fail(label: string, error: PipetteError): void {
    const errors = error.diagnostics.filter(({ severity }) => severity === 'error');
    this.tally.failures.push({
      title: label,
      rule: errors[0]?.rule ?? '',
      message: errors.map(({ message }) => message).join(' '),
    });
    const isOfData = error.fault === 'input' || this.feed.judge(error) === 'bad-record';
    this.exitCode = Math.max(this.exitCode, isOfData ? 1 : 2);
    this.#print(errors.map((one) => ({ ...one, message: `${this.#one(label)}: ${one.message}` })));
  }

  async stop(): Promise<void> {
    this.#bar?.stop();
    const groups = this.#groups.all();
    const explained = await this.explain(groups.map(({ first }) => first));
    printDiagnostics(groups.map((group, at) => this.#describe(group, explained[at])));
  }

  #describe(group: WarningGroup, warning = group.first): Diagnostic {
    const { labels, items, varies } = group;
    const who =
      items === 1
        ? this.#one(labels[0] ?? '')
        : `${plural(items, this.feed.noun)} (${firstFew(labels, items)})`;
    return { ...warning, message: `${who}${varies ? ', for example' : ''}: ${warning.message}` };
  }

  #one(label: string): string {
    const { noun } = this.feed;
    return `${noun.charAt(0).toUpperCase()}${noun.slice(1)} "${label}"`;
  }

  #print(diagnostics: readonly Diagnostic[]): void {
    if (this.#bar && diagnostics.length) process.stderr.write('\r\x1b[K');
    printDiagnostics(diagnostics);
  }
}

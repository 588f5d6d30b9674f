import type { PipetteError, Printed, Rendered } from '@liquid-pipette/core';
import { spell } from '../Delivery.js';
import type { OutputFile } from '../DeliveryDisk.js';
import type { Outlet } from '../Outlet.js';
import type { PlannedFile } from '../Plan.js';
import { rewriteError } from '../rewriteError.js';
import type { Joiner } from './Joiner.js';

interface Shared {
  file: PlannedFile;
  joiner: Joiner;
  labels: string[];
  /** Of the first output, for its delimiter. */
  trace?: Printed;
}

/** One file for the titles that have one name. None is written unless every title is in its file. */
export class CombinedFiles {
  /** A name that would replace an input stops the run, and does not fail each title in turn. */
  refusal: PipetteError | undefined;
  isWritten = false;
  readonly #shared = new Map<string, Shared>();
  /** The titles that belong in one of the files, or may. */
  readonly #expected = new Set<string>();

  constructor(private readonly outlet: Outlet) {}

  get names(): string[] {
    return [...this.#shared.keys()];
  }

  expect(label: string): void {
    this.#expected.add(label);
  }

  claim(label: string, file: PlannedFile, name: string): void {
    const known = this.#shared.get(name);
    if (known?.file === file || !file.newJoiner) return;
    this.outlet.claim(label, file, name);
    this.refusal ??= this.outlet.threatToInput(name);
    this.#shared.set(name, { file, joiner: file.newJoiner(), labels: [] });
  }

  add(label: string, name: string, rendered: Rendered): void {
    const shared = this.#shared.get(name);
    if (!shared) throw new Error(`"${name}" was not claimed`);
    const part = shared.joiner.add(rendered);
    // What is found now fails only this title, before its other files are written.
    if (part) shared.file.validator?.validate(rendered, part);
    if (rendered.output.trim()) shared.trace ??= rendered.trace;
    shared.labels.push(label);
  }

  async finish(): Promise<void> {
    const { reporter, disk, earlier } = this.outlet;
    if (reporter.tally.failures.some(({ title }) => this.#expected.has(title)))
      return this.#withhold();
    const files = [...this.#shared].flatMap(([name, shared]) => this.#join(name, shared) ?? []);
    if (files.length < this.#shared.size) return;

    const changed = files.filter((file) => !earlier?.isKept(file));
    const { errors: [error] = [], stop } = changed.length ? await disk.write([changed]) : {};
    if (stop) throw stop;
    if (error) return reporter.failTogether([...this.#expected], error);
    this.isWritten = true;
    const { tally } = reporter;
    for (const label of this.#expected)
      if (!tally.has(label)) tally.set(label, changed.length ? 'written' : 'skipped');
  }

  #join(name: string, { file, joiner, labels, trace }: Shared): OutputFile | undefined {
    const { reporter } = this.outlet;
    try {
      const joined = joiner.join();
      reporter.announce(
        joined.warnings.map((one) => ({ ...one, message: `${name}: ${one.message}` })),
      );
      file.validator?.validate(joined);
      return { name, content: file.output.encode(joined.output, trace) };
    } catch (thrown) {
      const named = rewriteError(thrown, (one) => ({
        ...one,
        message: `${name} is not written. ${one.message}`,
      }));
      reporter.failTogether(labels, named);
      return undefined;
    }
  }

  #withhold(): void {
    const { reporter, plan } = this.outlet;
    const what = plan.files.every(({ newJoiner }) => newJoiner)
      ? 'Nothing is written, because a combined file'
      : 'No combined file is written, because it';
    const message = `${what} would be incomplete. Fix what failed, or leave it out with ${spell(plan.delivery, 'where')}.`;
    reporter.announce([{ rule: 'combine', severity: 'error', message }]);
  }
}

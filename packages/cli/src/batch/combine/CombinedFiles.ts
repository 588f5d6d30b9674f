import type { Rendered } from '@liquid-pipette/core';
import { encodeOutput } from '@liquid-pipette/formats/internal';
import type { Destination } from '../Batch.js';
import type { Delivery } from '../disk/DeliveryWriter.js';
import type { Outlet } from '../disk/Outlet.js';
import type { Joiner } from './Joiner.js';

/** One file for the items that have one name. None is written unless every item is in its file. */
export class CombinedFiles implements Destination {
  readonly #files = new Map<string, { label: string; items: number; joiner: Joiner }>();
  /** A name that would replace an input stops the run, and does not fail each item in turn. */
  #refusal: unknown;
  #held = 0;

  constructor(
    private readonly outlet: Outlet,
    private readonly newJoiner: () => Joiner,
  ) {}

  claim(label: string, name: string): void {
    if (this.#files.has(name)) return;
    const { claims, folder, reporter } = this.outlet;
    reporter.warn(label, claims.claim(name, label));
    this.#files.set(name, { label, items: 0, joiner: this.newJoiner() });
    try {
      folder.protectInputs(name);
    } catch (error) {
      this.#refusal = error;
    }
  }

  add(_label: string, name: string, rendered: Rendered): void {
    const file = this.#files.get(name);
    if (!file) throw new Error(`"${name}" was not claimed`);
    file.joiner.add(rendered);
    file.items++;
    this.#held++;
  }

  async endGroup(): Promise<void> {
    if (this.#refusal) throw this.#refusal;
    this.outlet.reporter.update(this.#held);
  }

  async finish(): Promise<void> {
    const { reporter, writer } = this.outlet;
    if (reporter.tally.failures.length) {
      const message =
        'Nothing is written, because a combined file would be incomplete. Fix what failed, or leave it out with --where.';
      reporter.announce([{ rule: 'combine', severity: 'error', message }]);
      return;
    }
    const files = Array.from(this.#files, ([name, { label, items, joiner }]): Delivery => {
      const joined = joiner.join();
      reporter.warn(label, joined.warnings);
      this.outlet.validate?.(joined);
      return { label, name, items, content: encodeOutput(joined.output) };
    });
    await writer.write(files);
    await writer.drain();
  }
}

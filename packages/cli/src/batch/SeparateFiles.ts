import type { Rendered } from '@liquid-pipette/core';
import { encodeOutput } from '@liquid-pipette/formats/internal';
import type { Destination } from './Batch.js';
import type { Delivery } from './disk/DeliveryWriter.js';
import type { Outlet } from './disk/Outlet.js';
import type { EarlierFiles } from './resume/EarlierFiles.js';

/** A file for each item. */
export class SeparateFiles implements Destination {
  readonly canKeep: Destination['canKeep'];
  #group: Delivery[] = [];

  /** @param earlier Present when the run resumes. */
  constructor(
    private readonly outlet: Outlet,
    private readonly earlier?: EarlierFiles,
  ) {
    if (earlier?.mayVouch) this.canKeep = (label, name) => earlier.vouchesFor(label, name);
  }

  claim(label: string, name: string): void {
    const { claims, folder, reporter } = this.outlet;
    const warnings = claims.claim(name, label);
    folder.protectInputs(name);
    reporter.warn(label, warnings);
    if (this.earlier && !this.canKeep?.(label, name)) this.earlier.doubt(name);
  }

  add(label: string, name: string, rendered: Rendered): void {
    const { validate, reporter } = this.outlet;
    const file = { label, name, content: encodeOutput(rendered.output), items: 1 };
    validate?.(rendered);
    const found = this.earlier?.compare(file);
    if (found === 'same') {
      reporter.tally.skipped++;
      return;
    }
    if (found) reporter.warn(label, found);
    this.#group.push(file);
  }

  async endGroup(): Promise<void> {
    const group = this.#group;
    this.#group = [];
    this.earlier?.noteSame();
    await this.outlet.writer.write(group);
    this.outlet.reporter.update();
  }

  async finish(): Promise<void> {
    await this.outlet.writer.drain();
    this.outlet.reporter.announce(this.earlier?.findLeftovers() ?? []);
  }
}

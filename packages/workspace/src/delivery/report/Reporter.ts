import type { Diagnostic, PipetteError } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import { explainAll } from '../explainAll.js';
import type { Plan } from '../Plan.js';
import type { Inspector } from '../readiness/Inspector.js';
import { firstFew } from './firstFew.js';
import { Tally } from './Tally.js';
import { WarningGroups, type WarningGroup } from './WarningGroups.js';

/** Reports a delivery as it goes: its failures at once, and its warnings at the end. */
export class Reporter {
  readonly tally: Tally;
  fault: PipetteError['fault'] | undefined;
  readonly #groups = new WarningGroups();

  /** @param inspector It takes the problems of each title, which are then not shown. */
  constructor(
    private readonly plan: Plan,
    private readonly show: (diagnostics: readonly Diagnostic[]) => void,
    readonly inspector: Inspector | undefined,
  ) {
    this.tally = new Tally(plan.feed.items.length);
  }

  warn(label: string, warnings: readonly Diagnostic[]): void {
    if (this.inspector) this.inspector.note(label, warnings);
    else for (const warning of warnings) this.#groups.add(label, warning);
    this.tally.warnings += warnings.length;
  }

  /** For what concerns the whole run, and no one title. */
  announce(diagnostics: readonly Diagnostic[]): void {
    this.tally.warnings += diagnostics.filter(({ severity }) => severity === 'warning').length;
    this.show(diagnostics);
  }

  fail(label: string, error: PipetteError): void {
    const errors = this.#blame(error);
    const message = errors.map((one) => one.message).join(' ');
    this.tally.fail({ title: label, rule: errors[0]?.rule ?? '', message });
    if (this.inspector) return this.inspector.note(label, error.diagnostics);
    this.show(errors.map((one) => ({ ...one, message: `${this.#one(label)}: ${one.message}` })));
  }

  /** For the titles of a file that fails as a whole. It is shown once. */
  failTogether(labels: readonly string[], error: PipetteError): void {
    const errors = this.#blame(error);
    const { rule = '', message = '' } = errors[0] ?? {};
    for (const title of labels) {
      this.tally.fail({ title, rule, message });
      this.inspector?.note(title, errors);
    }
    this.show(errors);
  }

  async showWarnings(): Promise<void> {
    const groups = this.#groups.all();
    // Finding the causes would cost too much for each title.
    const explained = await explainAll(
      this.plan,
      groups.map(({ first }) => first),
    );
    this.show(groups.map((group, at) => this.#describe(group, explained[at])));
  }

  #blame(error: PipetteError): Diagnostic[] {
    const isOfData = error.fault === 'input' || this.plan.feed.judge(error) === 'bad-record';
    if (this.fault !== 'environment') this.fault = isOfData ? 'input' : 'environment';
    return error.diagnostics.filter(({ severity }) => severity === 'error');
  }

  #describe(group: WarningGroup, warning = group.first): Diagnostic {
    const { labels, items, varies } = group;
    const who =
      items === 1
        ? this.#one(labels[0] ?? '')
        : `${plural(items, this.plan.noun)} (${firstFew(labels, items)})`;
    return { ...warning, message: `${who}${varies ? ', for example' : ''}: ${warning.message}` };
  }

  #one(label: string): string {
    const { noun } = this.plan;
    return `${noun.charAt(0).toUpperCase()}${noun.slice(1)} "${label}"`;
  }
}

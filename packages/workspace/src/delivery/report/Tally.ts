import type { DeliveryFailure } from './DeliverySummary.js';

type Outcome = 'written' | 'skipped' | 'excluded' | 'failed';

/** What has become of each title. One that is written may still fail, with a combined file. */
export class Tally {
  readonly counts: Record<Outcome, number> = { written: 0, skipped: 0, excluded: 0, failed: 0 };
  readonly failures: DeliveryFailure[] = [];
  warnings = 0;
  readonly #outcomes = new Map<string, Outcome>();

  constructor(readonly total: number) {}

  get done(): number {
    return this.#outcomes.size;
  }

  has(label: string): boolean {
    return this.#outcomes.has(label);
  }

  set(label: string, outcome: Exclude<Outcome, 'failed'>): void {
    this.#move(label, outcome);
  }

  fail(failure: DeliveryFailure): void {
    if (this.#outcomes.get(failure.title) === 'failed') return;
    this.#move(failure.title, 'failed');
    this.failures.push(failure);
  }

  #move(label: string, outcome: Outcome): void {
    const earlier = this.#outcomes.get(label);
    if (earlier) this.counts[earlier]--;
    this.counts[outcome]++;
    this.#outcomes.set(label, outcome);
  }
}

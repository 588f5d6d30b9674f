import type { StoredRecord } from '../model/records.js';
import type { Want } from './RecordStore.js';

type Answered = (records: StoredRecord[]) => void;

/** What is asked of a store in one call, and what to do with each answer. */
export class Wave {
  readonly wants: Want[] = [];
  readonly #listeners: Answered[] = [];

  ask(want: Want, answered: Answered): void {
    this.wants.push(want);
    this.#listeners.push(answered);
  }

  deliver(answers: readonly StoredRecord[][]): void {
    this.#listeners.forEach((answered, at) => answered(answers[at] ?? []));
  }
}

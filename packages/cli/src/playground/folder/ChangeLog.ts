import type { Root } from './Root.js';
import { stampOf } from '../../files/stampOf.js';

/** Each letter of a partial's name that is typed adds a path, so the oldest missing ones are dropped. */
const MAX_MISSING = 2000;

/** Numbers the changes to the paths that pages have asked about. */
export class ChangeLog {
  revision = 0;
  readonly #stamps = new Map<string, string>();
  readonly #changedAt = new Map<string, number>();
  readonly #missing = new Set<string>();

  constructor(private readonly root: Root) {}

  /** Call it before the file is read, so that a change in between is not lost. */
  follow(name: string): void {
    if (this.#stamps.has(name)) return;
    const { id } = stampOf(this.root.pathOf(name));
    this.#stamps.set(name, id);
    if (id === 'missing') this.#missing.add(name);
    const [oldest] = this.#missing;
    if (oldest === undefined || this.#missing.size <= MAX_MISSING) return;
    this.#missing.delete(oldest);
    this.#stamps.delete(oldest);
    // A page that still needs it then asks again.
    this.note(oldest);
  }

  note(name: string): void {
    this.#changedAt.set(name, ++this.revision);
  }

  lookForChanges(): void {
    for (const [name, earlier] of this.#stamps) {
      const { id } = stampOf(this.root.pathOf(name));
      if (id === earlier) continue;
      this.#stamps.set(name, id);
      this.#missing.delete(name);
      this.note(name);
    }
  }

  changedSince(revision: number): string[] {
    return [...this.#changedAt].filter(([, at]) => at > revision).map(([name]) => name);
  }
}

import { byteLength } from '../byteLength.js';
import type { JournalStore } from '../DeliveryDisk.js';
import type { Package } from '../Packages.js';
import type { JournalLine } from './parseJournal.js';

/** A killed run loses its latest notes, and those files are compared. */
const GATHER_MS = 250;

type Note = JournalLine['files'];

/** Notes which recipe wrote which file. Losing the notes costs a resumed run time, and nothing else. */
export class Journal {
  readonly #gathered: Note[] = [];
  #flushedAt = Date.now();

  constructor(private readonly store: JournalStore) {}

  /** Notes packages that this run wrote, together with the next ones. */
  gather(packages: readonly Package[]): void {
    for (const one of packages) this.#gathered.push(noteOf(one));
    if (Date.now() - this.#flushedAt >= GATHER_MS) this.flush();
  }

  flush(): void {
    this.#flushedAt = Date.now();
    this.#append(this.#gathered.splice(0));
  }

  /** @param packages In the order of their last change. */
  note(packages: readonly Package[]): void {
    this.#append(packages.map(noteOf));
  }

  #append(notes: readonly Note[]): void {
    const { store } = this;
    if (!notes.length) return;
    // The disk's own times, since a network drive's clock need not be ours.
    const timesOf = (note: Note = []): number[] =>
      note.map(([name]) => store.statsOf(name)?.ctimeMs ?? 0);
    const line: JournalLine = {
      template: store.recipe,
      digest: store.digest,
      from: Math.min(...timesOf(notes[0])),
      to: Math.max(...timesOf(notes.at(-1))),
      files: notes.flat(),
    };
    // The break comes first, to end a line that a killed run left unfinished.
    store.append(`\n${JSON.stringify(line)}`);
  }
}

function noteOf({ label, files }: Package): Note {
  return files.map(({ name, content }) => [name, label, byteLength(content)]);
}

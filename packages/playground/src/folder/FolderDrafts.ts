import { computed } from '@preact/signals';
import type { Draft, DraftContent, Place } from '../keep/Draft.js';
import { drafts } from '../keep/DraftStore.js';
import { dataKeyOf } from './dataOffer.js';

export type PlacedDraft = Draft & { place: Place };

/** The drafts of one folder. */
export class FolderDrafts {
  readonly #all = computed(() =>
    drafts.all.value.filter((draft): draft is PlacedDraft => draft.place?.folder === this.folder),
  );
  readonly #ofFiles = computed(() =>
    this.#all.value.filter(({ place }) => place.role !== 'own data'),
  );
  readonly ownData = computed(() =>
    this.#all.value.filter(({ place }) => place.role === 'own data'),
  );

  /** The unsaved text of each file, by path. Where two tabs each have one, it is the later. */
  readonly unsaved = computed((): ReadonlyMap<string, PlacedDraft> => {
    const edits = this.#ofFiles.value.filter(({ place }) => !place.keptFrom);
    return new Map(edits.reverse().map((draft) => [draft.place.path, draft]));
  });

  constructor(readonly folder: string) {}

  unsavedPaths(role: Place['role']): string[] {
    return [...this.unsaved.value].flatMap(([path, { place }]) =>
      place.role === role ? path : [],
    );
  }

  /** A file's other texts: those that lost in a conflict, and another tab's. */
  setAsideFor(path: string): PlacedDraft[] {
    const inUse = this.unsaved.value.get(path);
    return this.#ofFiles.value.filter((draft) => draft.place.path === path && draft !== inUse);
  }

  put(content: DraftContent, place: Omit<Place, 'folder'>, earlier?: Draft): Draft {
    return drafts.put({ ...content, place: { ...place, folder: this.folder } }, earlier);
  }

  setAside(content: DraftContent, place: Omit<Place, 'folder'>): void {
    if (!this.setAsideFor(place.path).some(({ text }) => text === content.text))
      this.put(content, place);
  }

  /** Gives a template's drafts, and the data that was typed for it, to another path. */
  move(from: string, to: string): void {
    const renamed = new Map([
      [from, to],
      [dataKeyOf(from), dataKeyOf(to)],
    ]);
    for (const draft of this.#all.value) {
      const path = renamed.get(draft.place.path);
      if (path === undefined) continue;
      drafts.put({ ...draft, place: { ...draft.place, path } }, draft, draft);
    }
  }

  /** Drops a file's unsaved text. Another tab's must not take its place unasked. */
  clear(path: string): void {
    for (const other of this.setAsideFor(path))
      if (!other.place.keptFrom) this.put(other, { ...other.place, keptFrom: 'editor' }, other);
    const draft = this.unsaved.value.get(path);
    if (draft) drafts.remove(draft);
  }
}

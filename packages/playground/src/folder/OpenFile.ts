import { NEW_FILE, withLineFeeds } from '@liquid-pipette/formats/internal';
import { batch, computed, signal } from '@preact/signals';
import type { Source } from '../state/Work.js';
import { baseName } from '../ui/baseName.js';
import type { FolderDrafts } from './FolderDrafts.js';
import type { SavedFile } from './protocol.js';
import type { Server } from './Server.js';

export type FileStatus = 'saved' | 'unsaved' | 'conflict' | 'deleted';

/** A template or a data file in an editor: what is on disk, and the draft that stands in for it. */
export class OpenFile {
  /** It is `null` once the file is gone from the disk. */
  readonly saved = signal<SavedFile | null>(null);
  readonly #lastSeen = signal<SavedFile | undefined>(undefined);

  readonly draft = computed(() => this.drafts.unsaved.value.get(this.path));
  readonly text = computed(() => this.draft.value?.text ?? this.#lastSeen.value?.text ?? '');
  readonly source = computed(() => {
    const seen = this.#lastSeen.value;
    return seen ? this.#sourceOf(seen) : this.draft.value?.source;
  });
  readonly status = computed((): FileStatus => {
    const [saved, draft] = [this.saved.value, this.draft.value];
    if (!saved) return 'deleted';
    if (!draft) return 'saved';
    return draft.place.version === saved.version ? 'unsaved' : 'conflict';
  });
  /** The version that the text in the editor was made from. */
  readonly baseVersion = computed(() =>
    this.draft.value ? this.draft.value.place.version : this.#lastSeen.value?.version,
  );

  constructor(
    readonly path: string,
    readonly role: 'template' | 'data file',
    private readonly server: Server,
    readonly drafts: FolderDrafts,
  ) {}

  /** Asks what is on disk. A file with no edits follows it, and one with edits keeps them. */
  async read({ isListed }: { isListed: boolean }): Promise<this> {
    const { saved } = await this.server.ask('open', { path: this.path }).catch((error: unknown) => {
      // A later run of the command does not know a file that went before it.
      if (!isListed && this.server.status.peek() === 'running') return { saved: null };
      throw error;
    });
    this.#noteOnDisk(saved);
    return this;
  }

  edit(text: string): void {
    if (text === this.text.peek()) return;
    if (text === this.#lastSeen.peek()?.text) return this.drafts.clear(this.path);
    this.#putDraft(text, this.baseVersion.peek(), this.draft.peek()?.source ?? this.source.peek());
  }

  /** In a conflict it saves nothing, and the user chooses. */
  async save(): Promise<void> {
    if (this.status.peek() === 'unsaved' || this.status.peek() === 'deleted') await this.#write();
  }

  /** Writes over the version on disk that the user was told of, and keeps that in the browser. */
  async saveOver(seen: SavedFile): Promise<void> {
    if (seen.version !== this.saved.peek()?.version) return;
    this.#setAside(seen.text, 'disk', this.#sourceOf(seen));
    await this.#write();
  }

  /** Takes other text, such as the disk's. Any unsaved edits are set aside. */
  replaceText(text: string): void {
    batch(() => {
      const draft = this.draft.peek();
      if (draft && draft.text !== text) this.#setAside(draft.text, 'editor', this.source.peek());
      this.edit(text);
    });
  }

  async #write(): Promise<void> {
    const text = this.text.peek();
    const { saved, isConflict } = await this.server.ask('save', {
      path: this.path,
      text,
      version: this.saved.peek()?.version ?? null,
      original: this.saved.peek() ? undefined : (this.source.peek() ?? NEW_FILE),
    });
    batch(() => {
      // What was typed in the meantime is an edit of the new version.
      const later = this.text.peek();
      if (saved && !isConflict && later !== text)
        this.#putDraft(later, saved.version, this.#sourceOf(saved));
      this.#noteOnDisk(saved);
    });
  }

  #noteOnDisk(saved: SavedFile | null): void {
    const draft = this.draft.peek();
    batch(() => {
      this.saved.value = saved;
      if (saved) this.#lastSeen.value = saved;
      if (!saved || !draft) return;
      if (draft.text === saved.text) return this.drafts.clear(this.path);
      // Only the encoding or the line endings changed.
      const isSameText = draft.source && withLineFeeds(draft.source.text) === saved.text;
      if (isSameText && draft.place.version !== saved.version)
        this.#putDraft(draft.text, saved.version, this.#sourceOf(saved));
    });
  }

  #putDraft(text: string, version: string | undefined, source: Source | undefined): void {
    const { path, role } = this;
    this.drafts.put({ text, source }, { path, role, version }, this.draft.peek());
  }

  #setAside(text: string, keptFrom: 'disk' | 'editor', source: Source | undefined): void {
    this.drafts.setAside({ text, source }, { path: this.path, role: this.role, keptFrom });
  }

  #sourceOf({ original }: SavedFile): Source {
    return { ...original, name: baseName(this.path) };
  }
}

import { batch, computed, effect, signal, type Signal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { files, opened, openWork, text } from '../state/signals.js';
import { FolderData } from './FolderData.js';
import { Memory, type SetAside } from './Memory.js';
import type { Listing, SavedTemplate } from './protocol.js';
import type { Server } from './Server.js';

interface OpenFile {
  path: string;
  /** It is `null` once the file is gone from the disk. */
  saved: SavedTemplate | null;
  /** With this text there is nothing to lose. It is the last that was seen on disk. */
  cleanText: string | undefined;
  /** The page's count of opened templates, which moves on when an example or a link takes the editor. */
  opened: number;
}

const TOPIC = 'folder';

/** The served folder: which template is open, what is not saved, and what has changed on disk. */
export class Folder {
  readonly listing: Signal<Listing>;
  readonly memory: Memory;
  readonly data: FolderData;
  readonly #file = signal<OpenFile | undefined>(undefined);
  readonly #revision: Signal<number>;
  #queue: Promise<unknown> = Promise.resolve();

  readonly file = computed(() =>
    this.#file.value?.opened === opened.value ? this.#file.value : undefined,
  );
  readonly path = computed(() => this.file.value?.path);
  readonly status = computed((): 'saved' | 'unsaved' | 'conflict' | 'deleted' | undefined => {
    const file = this.file.value;
    if (!file) return undefined;
    if (!file.saved) return 'deleted';
    const draft = this.memory.drafts.entries.value.get(file.path);
    if (!draft) return 'saved';
    return draft.version === file.saved.version ? 'unsaved' : 'conflict';
  });

  constructor(
    readonly server: Server,
    listing: Listing,
    revision: number,
  ) {
    this.listing = signal(listing);
    this.#revision = signal(revision);
    this.memory = new Memory(listing.folder);
    this.data = new FolderData(
      server,
      this.memory,
      this.listing,
      computed(() => this.path.value !== undefined),
    );
    effect(() => this.#keepDraft());
    effect(() => this.#tellWorker());
  }

  open(path: string): Promise<void> {
    return this.#inTurn(async () => {
      if (path === this.file.value?.path) return;
      const { drafts, settings } = this.memory;
      const draft = drafts.peek(path);
      const { saved } = await this.server.ask('open', { path }).catch((error: unknown) => {
        // Unsaved text can be opened even if the command no longer knows its file.
        if (draft && this.server.status.value === 'running') return { saved: null };
        throw error;
      });
      const shown = draft?.text ?? saved?.text;
      if (shown === undefined) throw new Error(`${path} is no longer in the folder.`);
      const choice = saved ? await this.data.find(path) : undefined;
      batch(() => {
        openWork({ ...settings.peek(path), text: shown, fileName: path });
        this.data.use(choice);
        this.#file.value = { path, saved, cleanText: saved?.text, opened: opened.value };
      });
      // The others are about an example or a link that was in the editor.
      for (const topic of [TOPIC, 'hint', 'link', 'switch']) dismiss(topic);
    }, `${path} was not opened.`);
  }

  /** In a conflict it saves nothing, and the user chooses. */
  save(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.status.value === 'unsaved' || this.status.value === 'deleted') await this.#write();
    }, 'Your text was not saved.');
  }

  /** Writes over the version on disk that the user was told of, and keeps that in the browser. */
  saveMine(): Promise<void> {
    const seen = this.file.value;
    return this.#inTurn(async () => {
      if (!seen?.saved || seen.saved.version !== this.file.value?.saved?.version) return;
      this.#setAside(seen.path, { text: seen.saved.text, from: 'disk' });
      await this.#write();
    }, 'Your text was not saved.');
  }

  takeDiskVersion(): void {
    const file = this.file.value;
    if (!file?.saved) return;
    this.#setAside(file.path, { text: text.value, from: 'editor' });
    text.value = file.saved.text;
  }

  chooseData(chosen: string): Promise<void> {
    return this.#inTurn(() => this.data.choose(chosen));
  }

  /** Asks what has changed on disk. */
  refresh(): Promise<void> {
    return this.#inTurn(async () => {
      const { revision, changed, listing } = await this.server.ask('changes', {
        since: this.#revision.value,
      });
      if (revision === this.#revision.value) return;
      batch(() => {
        if (listing) this.listing.value = listing;
        this.#revision.value = revision;
      });
      const { path, saved } = this.file.value ?? {};
      if (path === undefined) return;
      const isListed = this.listing.value.templates.includes(path);
      if (changed.includes(path) || (!saved && isListed))
        this.#noteOnDisk(path, (await this.server.ask('open', { path })).saved);
      if (isListed) await this.data.refresh(path, changed);
    });
  }

  async #write(): Promise<void> {
    const file = this.file.value;
    if (!file) return;
    const { path } = file;
    const version = file.saved?.version ?? null;
    const { saved, isConflict } = await this.server.ask('save', {
      path,
      text: text.value,
      version,
    });
    dismiss(TOPIC);
    batch(() => {
      // What was typed in the meantime is an edit of the new version.
      const draft = this.memory.drafts.peek(path);
      if (!isConflict && saved) {
        const later = this.file.value?.path === path ? text.value : draft?.text;
        const isSame = later === undefined || later === saved.text;
        this.memory.drafts.set(path, isSame ? undefined : { text: later, version: saved.version });
      }
      this.#noteOnDisk(path, saved);
    });
  }

  /** A clean editor follows the disk. One with edits keeps them. */
  #noteOnDisk(path: string, saved: SavedTemplate | null): void {
    const file = this.file.value;
    if (file?.path !== path) return;
    const draft = this.memory.drafts.peek(path);
    batch(() => {
      if (saved && !draft) text.value = saved.text;
      // Only the encoding or the line endings changed, or the file came back as it was.
      const isSameText = saved && saved.text === file.cleanText && this.status.value !== 'conflict';
      if (draft && isSameText && (draft.version === null || draft.version === file.saved?.version))
        this.memory.drafts.set(path, { ...draft, version: saved.version });
      this.#file.value = { ...file, saved, cleanText: saved?.text ?? file.cleanText };
    });
  }

  #setAside(path: string, loser: SetAside): void {
    const others = (this.memory.setAside.peek(path) ?? []).filter((one) => one.text !== loser.text);
    this.memory.setAside.set(path, [...others, loser]);
  }

  #keepDraft(): void {
    const file = this.file.value;
    if (!file) return;
    const { drafts } = this.memory;
    const { version } = drafts.peek(file.path) ?? file.saved ?? { version: null };
    drafts.set(
      file.path,
      text.value === file.cleanText ? undefined : { text: text.value, version },
    );
  }

  #tellWorker(): void {
    const path = this.path.value;
    const { folder, config, templates } = this.listing.value;
    const revision = this.#revision.value;
    // Only the open template's draft changes as the user types.
    const others = [...this.memory.drafts.entries.peek()].filter(([name]) => name !== path);
    const unsaved = Object.fromEntries(others.map(([name, draft]) => [name, draft.text]));
    files.value =
      path === undefined
        ? undefined
        : { token: this.server.token, folder, config, templates, revision, unsaved };
  }

  /** One at a time, so that a slow answer never undoes a later one. */
  #inTurn(action: () => Promise<void>, lead?: string): Promise<void> {
    const done = this.#queue.then(action).catch((error: Error) => {
      const isAnswered = this.server.status.value === 'running';
      // The bar already says when the command has stopped.
      const message = isAnswered ? error.message : lead && `${lead} ${error.message}`;
      if (message) notify(TOPIC, { tone: 'error', message });
    });
    this.#queue = done;
    return done;
  }
}

import { batch, computed, effect, signal, untracked, type Signal } from '@preact/signals';
import { drafts } from '../keep/DraftStore.js';
import { describeGuess } from '../state/describeGuess.js';
import { dismiss, dismissForOtherWork, notify } from '../state/notices.js';
import { opened, openWork, source, text } from '../state/signals.js';
import { dataKeyOf } from './dataOffer.js';
import { FolderData } from './FolderData.js';
import { FolderDrafts } from './FolderDrafts.js';
import { OpenFile } from './OpenFile.js';
import { Preferences } from './Preferences.js';
import type { Listing } from './protocol.js';
import type { Server } from './Server.js';

const TOPIC = 'folder';

/** The served folder: which template is open, and what has changed on disk. */
export class Folder {
  readonly listing: Signal<Listing>;
  /** Of what the page has seen of the disk. Each run of the command counts from the start. */
  readonly seen: Signal<{ token: string; revision: number }>;
  readonly drafts: FolderDrafts;
  readonly preferences: Preferences;
  readonly data: FolderData;
  /** With the page's count of opened templates, which moves on when other work takes the editor. */
  readonly #open = signal<{ file: OpenFile; opened: number } | undefined>(undefined);
  #queue: Promise<unknown> = Promise.resolve();

  readonly file = computed(() =>
    this.#open.value?.opened === opened.value ? this.#open.value.file : undefined,
  );
  readonly path = computed(() => this.file.value?.path);

  constructor(
    readonly server: Server,
    listing: Listing,
    revision: number,
  ) {
    this.listing = signal(listing);
    this.seen = signal({ token: server.token, revision });
    this.drafts = new FolderDrafts(listing.folder);
    this.preferences = new Preferences(listing.folder);
    this.data = new FolderData(this);
    effect(() => {
      const edited = text.value;
      untracked(() => this.file.value?.edit(edited));
    });
    effect(() => {
      const file = this.file.value;
      if (!file) return;
      text.value = file.text.value;
      source.value = file.source.value;
    });
  }

  open(path: string): Promise<void> {
    return this.inTurn(() => this.#show(path), `${path} was not opened.`);
  }

  /** Takes the open template's edits, settings and other texts to the name that its file now has. */
  moveTo(path: string): Promise<void> {
    return this.inTurn(async () => {
      const from = this.path.value;
      if (from === undefined || from === path) return;
      const target = await this.#read(path);
      const { settings, choices } = this.preferences;
      settings.set(path, settings.get(from) ?? settings.get(path));
      choices.set(dataKeyOf(path), choices.get(dataKeyOf(from)) ?? choices.get(dataKeyOf(path)));
      this.#open.value = undefined;
      if (target.saved.value && this.drafts.unsaved.value.has(from))
        target.replaceText(target.saved.value.text);
      this.drafts.move(from, path);
      await this.#show(path);
    }, `Your text was not moved to ${path}.`);
  }

  /** Drops a file's unsaved text, which a notice can bring back. */
  async discard(file: OpenFile): Promise<void> {
    const draft = file.draft.value;
    const isGone = !file.saved.value && file === this.file.value;
    const [next] = this.listing.value.templates;
    if (isGone) openWork({ text: '' });
    this.drafts.clear(file.path);
    if (isGone && next !== undefined) await this.open(next);
    if (!draft) return;
    const run = (): void => {
      drafts.put(draft);
      if (isGone) void this.open(file.path);
    };
    const message = `Your edits of ${file.path} were discarded.`;
    notify('discarded', { tone: 'info', message, action: { label: 'Undo', run } });
  }

  /** Asks what has changed on disk. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const { token } = this.server;
      const isNewRun = token !== this.seen.value.token;
      const since = isNewRun ? undefined : this.seen.value.revision;
      const { revision, changed, listing } = await this.server.ask('changes', { since });
      if (revision === since) return;
      const hasChanged = (path: string): boolean => isNewRun || changed.includes(path);
      if (listing) this.listing.value = listing;
      const file = this.file.value;
      this.seen.value = { token, revision };
      if (!file) return;
      if (hasChanged(file.path) || !file.saved.value) await this.#askDisk(file);
      await this.data.refresh(file, hasChanged);
    });
  }

  /**
   * One at a time, so that a slow answer never undoes a later one.
   * @param lead Starts the message if the action fails. Without it, a stopped command gets no message.
   */
  inTurn(action: () => Promise<void>, lead?: string): Promise<void> {
    const run = (): Promise<void> => {
      if (lead) dismiss(TOPIC);
      return action();
    };
    const done = this.#queue.then(run).catch((error: Error) => {
      const isAnswered = this.server.status.value === 'running';
      const message = isAnswered ? error.message : lead && `${lead} ${error.message}`;
      if (message) notify(TOPIC, { tone: 'error', message });
    });
    this.#queue = done;
    return done;
  }

  async #show(path: string): Promise<void> {
    if (path === this.path.value) return;
    const file = await this.#read(path);
    const choice = await this.data.find(file);
    dismissForOtherWork();
    batch(() => {
      const work = { text: file.text.value, source: file.source.value, fileName: path };
      openWork({ ...this.preferences.settings.get(path), ...work });
      this.data.use(choice);
      this.#open.value = { file, opened: opened.value };
    });
    const saved = file.saved.value;
    if (saved?.guessed)
      notify('encoding', { tone: 'info', message: describeGuess(path, saved.original) });
  }

  async #read(path: string): Promise<OpenFile> {
    const file = await this.#askDisk(new OpenFile(path, 'template', this.server, this.drafts));
    if (file.saved.value || file.draft.value || this.drafts.setAsideFor(path).length) return file;
    throw new Error(`${path} is no longer in the folder.`);
  }

  #askDisk(file: OpenFile): Promise<OpenFile> {
    return file.read({ isListed: this.listing.value.templates.includes(file.path) });
  }
}

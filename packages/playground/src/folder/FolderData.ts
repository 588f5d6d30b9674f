import { withLineFeeds } from '@liquid-pipette/formats/internal';
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { replaced } from '../data/replaceData.js';
import type { Draft } from '../keep/Draft.js';
import { drafts } from '../keep/DraftStore.js';
import { exactText } from '../state/exactText.js';
import { dismiss, notify } from '../state/notices.js';
import { branched, data, title } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';
import { describeChoice, findOffer, OWN, ownChoice, SAMPLE, type Offer } from './dataOffer.js';
import type { Folder } from './Folder.js';
import type { OpenFile } from './OpenFile.js';
import { readData, type ReadData } from './readData.js';

const TOPIC = 'folder-data';

interface Choice extends ReadData {
  offer: Offer;
  /** A path, `SAMPLE`, or the `ownChoice` of a draft. */
  chosen: string;
}

/** Which of the folder's catalogs and data files the open template renders from, with the edits of it. */
export class FolderData {
  readonly current = signal<Choice | undefined>(undefined);
  /** The data that the page has had from here, or that has been noted, with what it stands for. */
  readonly #origins = new WeakMap<DataFile, Choice>();
  #shown: DataFile | undefined;

  readonly ownDraft = computed(() => this.#ownDraftOf(this.current.value?.chosen));

  constructor(private readonly folder: Folder) {
    const isOpen = computed(() => folder.path.value !== undefined);
    let before = { replaced: replaced.value, branched: branched.value };
    effect(() => {
      const [file, now] = [data.value, { replaced: replaced.value, branched: branched.value }];
      const isReplaced = now.replaced !== before.replaced;
      const isAnother = isReplaced || now.branched !== before.branched;
      before = now;
      if (isOpen.value) untracked(() => this.#noteChange(file, isReplaced, isAnother));
    });
    effect(() => {
      if (isOpen.value && data.value)
        folder.preferences.choices.set(`title ${data.value.name}`, title.value);
    });
    effect(() => {
      if (isOpen.value) this.#followDrafts();
    });
  }

  /** Finds what there is for a template, and reads what was chosen or is obvious. */
  async find(template: OpenFile, hasChanged?: (path: string) => boolean): Promise<Choice> {
    const now = this.folder.file.value && this.current.value;
    const offer = await findOffer(template, this.folder, now?.offer);
    const { chosen, lost } = offer;
    const isLoaded = now?.chosen === chosen && !hasChanged?.(chosen);
    const choice = isLoaded ? { ...now, offer, note: undefined } : await this.#read(offer, chosen);
    const before = hasChanged ? now?.chosen : lost;
    if (before === undefined || before === choice.chosen) return choice;
    const [old, fresh] = [before, choice.chosen].map((one) => describeChoice(one, this.folder));
    const change = `The preview now uses ${fresh}, in place of ${old}.`;
    return { ...choice, note: [change, choice.note].join(' ').trim() };
  }

  /** Gives the page the data, and the title that was last chosen in it. */
  use(choice: Choice): void {
    const { file, fixed, chosen, note } = choice;
    const shown = file ? { name: file.path, content: contentOf(file) } : fixed;
    const isSame = this.#shown?.name === shown?.name && this.#shown?.content === shown?.content;
    batch(() => {
      // An undo in the editor must not bring in the text of another file.
      if (chosen !== this.current.value?.chosen) replaced.value++;
      this.current.value = choice;
      this.#show(isSame ? this.#shown : shown, choice);
      title.value = this.folder.preferences.choices.get(`title ${shown?.name}`);
    });
    if (note) notify(TOPIC, { tone: 'warning', message: note });
  }

  async choose(chosen: string): Promise<void> {
    const offer = this.current.value?.offer;
    if (!offer) return;
    const choice = await this.#read(offer, chosen);
    this.folder.preferences.choices.set(offer.key, chosen);
    for (const topic of [TOPIC, 'data']) dismiss(topic);
    this.use(choice);
  }

  /** Follows the disk, but never takes away the data that the user typed or dropped. */
  async refresh(template: OpenFile, hasChanged: (path: string) => boolean): Promise<void> {
    const before = this.current.value;
    const fresh = await this.find(template, hasChanged);
    const now = this.current.value;
    if (!now || template !== this.folder.file.value) return;
    if (this.ownDraft.value || now.chosen !== before?.chosen)
      this.current.value = { ...now, offer: fresh.offer };
    else this.use(fresh);
  }

  async #read(offer: Offer, chosen: string): Promise<Choice> {
    if (chosen === SAMPLE) return { offer, chosen };
    const own = this.#ownDraftOf(chosen)?.data;
    const read = own ? { fixed: await drafts.dataOf(own) } : await readData(chosen, this.folder);
    const { file, fixed, note = 'The data could not be read.' }: ReadData = read;
    if (file ?? fixed) return { ...read, offer, chosen };
    return { offer, chosen: SAMPLE, note: `${note} The preview uses sample data.` };
  }

  #ownDraftOf(chosen: string | undefined): Draft | undefined {
    return this.folder.drafts.ownData.value.find((draft) => ownChoice(draft) === chosen);
  }

  #show(file: DataFile | undefined, choice: Choice): void {
    if (file) this.#origins.set(file, choice);
    data.value = this.#shown = file;
  }

  /** The data pane sets the page's signals directly. */
  #noteChange(file: DataFile | undefined, isReplaced: boolean, isAnother: boolean): void {
    const now = this.current.value;
    if (!now || file === this.#shown) return;
    const { offer } = now;
    const origin = file && this.#origins.get(file);
    let choice: Choice;
    if (!file) choice = { offer, chosen: SAMPLE };
    else if (origin) choice = { ...origin, offer };
    else if (now.file && !isReplaced) choice = now;
    else choice = this.#keepAsOwn(file, offer, isAnother ? undefined : this.ownDraft.value);
    this.#show(file, choice);
    this.current.value = choice;
    this.folder.preferences.choices.set(offer.key, choice.chosen);
    if (choice === now) now.file?.edit(withLineFeeds(String(file?.content)));
  }

  #keepAsOwn(file: DataFile, offer: Offer, earlier: Draft | undefined): Choice {
    const content = { text: '', data: drafts.refTo(file) };
    const draft = this.folder.drafts.put(content, { role: 'own data', path: offer.key }, earlier);
    return { offer, chosen: ownChoice(draft), fixed: file };
  }

  /** Another tab, a save or a revert may change the data too. */
  #followDrafts(): void {
    const now = this.current.value;
    if (!now) return;
    if (now.file) {
      const content = contentOf(now.file);
      if (content !== this.#shown?.content) this.#show({ name: now.file.path, content }, now);
      return;
    }
    const ref = this.ownDraft.value?.data;
    if (ref)
      void drafts.dataOf(ref).then((fixed) => {
        const isWanted = this.folder.file.value && this.ownDraft.value?.data?.id === ref.id;
        if (fixed && isWanted && fixed !== this.#shown)
          this.use({ ...now, fixed, note: undefined });
      });
    else if (now.chosen.startsWith(OWN)) {
      const note = 'Your data was deleted, so the preview uses sample data.';
      queueMicrotask(() => this.use({ offer: now.offer, chosen: SAMPLE, note }));
    }
  }
}

function contentOf({ text, source }: OpenFile): string {
  return exactText({ text: text.value, source: source.value });
}

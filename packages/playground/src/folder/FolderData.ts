import { fromBase64 } from '@liquid-pipette/workspace/internal';
import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { data, title } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';
import type { Memory } from './Memory.js';
import { obviousData } from './obviousData.js';
import type { Listing } from './protocol.js';
import type { Server } from './Server.js';

/** The two choices that are not files. No path starts with a slash. */
export const SAMPLE = '/sample';
export const OWN = '/own';
const TOPIC = 'folder-data';

interface Choice {
  /** What the choice is remembered for: one template, or all Connect templates. */
  key: string;
  offered: readonly string[];
  /** A path, `SAMPLE` or `OWN`. */
  chosen: string;
  file: DataFile | undefined;
}

/** The folder's catalogs and data files, and which of them the open template renders from. */
export class FolderData {
  readonly current = signal<Choice | undefined>(undefined);
  /** What the user typed or dropped, by key. Only text is also stored. */
  readonly #own = new Map<string, DataFile>();
  readonly hasOwn = computed(() => this.#ownFor(this.current.value?.key ?? '') !== undefined);

  constructor(
    private readonly server: Server,
    private readonly memory: Memory,
    private readonly listing: ReadonlySignal<Listing>,
    isOpen: ReadonlySignal<boolean>,
  ) {
    effect(() => {
      const [file, chosenTitle] = [data.value, title.value];
      if (isOpen.value) untracked(() => this.#noteEdit(file, chosenTitle));
    });
  }

  /** Finds what there is for a template, and reads what was chosen or is obvious. */
  async find(template: string, changed: readonly string[] = []): Promise<Choice> {
    const offer = await this.server.ask('data', { path: template });
    const listing = this.listing.value;
    // A catalog that the command or the config names starts a new choice.
    const key = offer.isConnect
      ? `catalog ${listing.catalog ?? offer.configured ?? ''}`
      : `data ${template}`;
    const offered = [...new Set([offer.configured ?? [], offer.files, listing.catalogs].flat())];
    const earlier = this.memory.choices.peek(key) ?? '';
    const isStillThere =
      earlier === OWN ? this.#ownFor(key) : [SAMPLE, ...offered].includes(earlier);
    const chosen = isStillThere ? earlier : (obviousData(template, offer, listing) ?? SAMPLE);
    const now = this.current.value;
    const isLoaded = now?.chosen === chosen && chosen !== OWN && !changed.includes(chosen);
    return isLoaded
      ? { key, offered, chosen, file: now.file }
      : this.#read({ key, offered, chosen });
  }

  /** Gives the page the data, and the title that was last chosen in it. */
  use(choice: Choice | undefined): void {
    batch(() => {
      this.current.value = choice;
      data.value = choice?.file;
      title.value = this.memory.choices.peek(`title ${choice?.file?.name}`);
    });
  }

  async choose(chosen: string): Promise<void> {
    const now = this.current.value;
    if (!now) return;
    this.memory.choices.set(now.key, chosen);
    this.use(await this.#read({ ...now, chosen }));
  }

  /** Follows the disk, but never takes away the data that the user typed or dropped. */
  async refresh(template: string, changed: readonly string[]): Promise<void> {
    const fresh = await this.find(template, changed);
    const now = this.current.value;
    if (now?.chosen === OWN) this.current.value = { ...now, offered: fresh.offered };
    else this.use(fresh);
  }

  async #read(choice: Omit<Choice, 'file'>): Promise<Choice> {
    const { key, chosen } = choice;
    dismiss(TOPIC);
    if (chosen === SAMPLE) return { ...choice, file: undefined };
    if (chosen === OWN) return { ...choice, file: this.#ownFor(key) };
    const entry = await this.server.ask('read', { path: chosen });
    if (entry.type === 'file')
      return { ...choice, file: { name: chosen, content: textIfPlain(fromBase64(entry.base64)) } };
    const why = entry.type === 'refused' ? entry.message : `${chosen} is not there.`;
    notify(TOPIC, { tone: 'warning', message: `${why} The preview uses sample data.` });
    return { ...choice, chosen: SAMPLE, file: undefined };
  }

  #ownFor(key: string): DataFile | undefined {
    return this.#own.get(key) ?? this.memory.ownData.peek(key);
  }

  /** The data pane sets the page's signals directly. */
  #noteEdit(file: DataFile | undefined, chosenTitle: string | undefined): void {
    const { choices, ownData } = this.memory;
    if (file) choices.set(`title ${file.name}`, chosenTitle);
    const now = this.current.value;
    if (!now || file === now.file) return;
    if (file) {
      const { name, content } = file;
      this.#own.set(now.key, file);
      ownData.set(now.key, typeof content === 'string' ? { name, content } : undefined);
    }
    const chosen = file ? OWN : SAMPLE;
    choices.set(now.key, chosen);
    this.current.value = { ...now, chosen, file };
  }
}

/** The worker decodes all that is not UTF-8. */
function textIfPlain(bytes: Uint8Array): Uint8Array | string {
  try {
    return bytes.includes(0) ? bytes : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

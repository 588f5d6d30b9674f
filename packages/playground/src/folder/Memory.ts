import * as z from 'zod/mini';
import { settingsShape } from '../keep/workCodec.js';
import { StoredMap } from './StoredMap.js';

/** `version` is that of the file when the edits began. */
const draft = z.object({ text: z.string(), version: z.nullable(z.string()) });
const setAside = z.array(z.object({ text: z.string(), from: z.enum(['disk', 'editor']) }));
const settings = z.object(settingsShape);
const ownData = z.object({ name: z.string(), content: z.string() });

export type SetAside = z.infer<typeof setAside>[number];

/** What the browser keeps of a folder. The first three are by the template's path. */
export class Memory {
  readonly drafts: StoredMap<z.infer<typeof draft>>;
  /** The texts that lost in a conflict. */
  readonly setAside: StoredMap<SetAside[]>;
  readonly settings: StoredMap<z.infer<typeof settings>>;
  /** Data that the user typed or dropped. */
  readonly ownData: StoredMap<z.infer<typeof ownData>>;
  /** The last template, the catalog, its title and each template's data file. */
  readonly choices: StoredMap<string>;

  constructor(folder: string) {
    this.drafts = new StoredMap(folder, 'draft', draft);
    this.setAside = new StoredMap(folder, 'set aside', setAside);
    this.settings = new StoredMap(folder, 'settings', settings);
    this.ownData = new StoredMap(folder, 'data', ownData);
    this.choices = new StoredMap(folder, 'choice', z.string());
  }

  get wouldLoseText(): boolean {
    return this.drafts.unstored.value.size + this.setAside.unstored.value.size > 0;
  }
}

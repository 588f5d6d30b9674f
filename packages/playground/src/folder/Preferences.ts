import { attempt } from '@liquid-pipette/core/internal';
import * as z from 'zod/mini';
import { read, write } from '../keep/storage.js';
import { settingsShape } from '../keep/workCodec.js';

/** What the user has chosen for a folder. A tab keeps its own choice, and a new tab takes the latest. */
class Choices<Value> {
  readonly #prefix: string;
  /** The browser may refuse to store them. */
  readonly #known = new Map<string, string | undefined>();

  constructor(
    folder: string,
    topic: string,
    private readonly schema: z.ZodMiniType<Value>,
  ) {
    this.#prefix = `pipette-folder ${JSON.stringify([folder, topic])} `;
  }

  get(name: string): Value | undefined {
    return attempt(() => this.schema.parse(JSON.parse(this.#jsonOf(name) ?? '')));
  }

  set(name: string, value: Value | undefined): void {
    const json = value === undefined ? undefined : JSON.stringify(value);
    if (json === this.#jsonOf(name)) return;
    this.#known.set(name, json);
    for (const store of ['sessionStorage', 'localStorage'] as const)
      write(store, this.#prefix + name, json);
  }

  #jsonOf(name: string): string | undefined {
    if (!this.#known.has(name)) {
      const key = this.#prefix + name;
      const json = read('sessionStorage', key) ?? read('localStorage', key);
      write('sessionStorage', key, json);
      this.#known.set(name, json);
    }
    return this.#known.get(name);
  }
}

const settingsSchema = z.object(settingsShape);

export class Preferences {
  /** By the template's path. */
  readonly settings: Choices<z.infer<typeof settingsSchema>>;
  /** The last template, the catalog, its title and each template's data file. */
  readonly choices: Choices<string>;

  constructor(folder: string) {
    this.settings = new Choices(folder, 'settings', settingsSchema);
    this.choices = new Choices(folder, 'choice', z.string());
  }
}

import { PipetteError } from '@liquid-pipette/core';
import { memoryFiles, type FileSystem } from '@liquid-pipette/workspace';
import { fromBase64 } from '@liquid-pipette/workspace/internal';
import type { Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import * as z from 'zod';
import { LIST_FILES, READ_FILE } from '../protocol.js';
import type { Files } from './Files.js';

type Entry = Uint8Array | 'folder' | 'missing' | { reason: string };

const reply = z.union([
  z.object({ type: z.literal('file'), base64: z.string() }),
  z.object({ type: z.literal('unreadable'), reason: z.string() }),
  z.object({ type: z.enum(['folder', 'missing']) }),
]);

/**
 * The files of one scheme and authority, as the client serves them. LiquidJS reads in the middle of a
 * check and cannot wait, so a file that is not here yet counts as missing until it has been loaded.
 */
export class ClientFiles implements Files {
  readonly system: FileSystem = {
    path: memoryFiles({}).path,
    typeOf: (path) => {
      const entry = this.#entryOf(path);
      if (entry === 'missing') return undefined;
      return entry === 'folder' ? 'folder' : 'file';
    },
    read: (path) => {
      const entry = this.#entryOf(path);
      if (entry instanceof Uint8Array) return entry;
      const reason = typeof entry === 'string' ? 'there is no such file.' : entry.reason;
      throw PipetteError.environment('file', `Cannot read ${path}: ${reason}`);
    },
  };
  readonly #entries = new Map<string, Entry>();
  readonly #missed = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly origin: URI,
  ) {}

  pathOf({ scheme, authority, path }: URI): string | undefined {
    const isHere = scheme === this.origin.scheme && authority === this.origin.authority;
    return isHere && scheme !== 'untitled' ? this.system.path.resolve(path) : undefined;
  }

  uriOf(path: string): URI {
    return URI.from({ scheme: this.origin.scheme, authority: this.origin.authority, path });
  }

  async list(folder: string): Promise<string[]> {
    const uri = this.uriOf(folder).toString();
    const answer = await this.connection.sendRequest(LIST_FILES, { uri }).catch(() => undefined);
    const { data = [] } = z.array(z.string()).safeParse(answer);
    return data.flatMap((one) => this.pathOf(URI.parse(one)) ?? []);
  }

  async loadMissed(): Promise<string[]> {
    const paths = [...this.#missed];
    this.#missed.clear();
    await Promise.all(paths.map((path) => this.#load(path)));
    return paths.filter((path) => this.#entries.get(path) !== 'missing');
  }

  /** A client may name only the folder that was removed, or only the file that was made in a new one. */
  findChanges(named: readonly string[]): string[] {
    const isChanged = (path: string, entry: Entry): boolean =>
      named.some(
        (one) =>
          path === one ||
          path.startsWith(`${one}/`) ||
          (entry === 'missing' && one.startsWith(`${path}/`)),
      );
    const changed = [...this.#entries].filter((pair) => isChanged(...pair)).map(([path]) => path);
    for (const path of changed) this.#entries.delete(path);
    return changed;
  }

  #entryOf(path: string): Entry {
    const entry = this.#entries.get(path);
    if (!entry) this.#missed.add(path);
    return entry ?? 'missing';
  }

  async #load(path: string): Promise<void> {
    // A change that is told of before the reply comes removes this entry, and the reply is dropped.
    this.#entries.set(path, 'missing');
    const uri = this.uriOf(path).toString();
    const answer = await this.connection.sendRequest(READ_FILE, { uri }).catch(() => undefined);
    const { data } = reply.safeParse(answer);
    if (!data || !this.#entries.has(path)) return;
    if (data.type === 'file') this.#entries.set(path, fromBase64(data.base64));
    else this.#entries.set(path, data.type === 'unreadable' ? data : data.type);
  }
}

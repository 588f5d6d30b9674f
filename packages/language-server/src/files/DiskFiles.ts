import type { FileSystem } from '@liquid-pipette/workspace';
import { URI } from 'vscode-uri';
import type { Disk } from '../Host.js';
import type { Files } from './Files.js';

/** Finds changes by looking again at the few files that were asked for, so no client has to watch. */
export class DiskFiles implements Files {
  readonly system: FileSystem;
  readonly #stamps = new Map<string, string>();

  constructor(private readonly disk: Disk) {
    const { files } = disk;
    this.system = {
      ...files,
      typeOf: (path) => files.typeOf(this.#stamped(path)),
      read: (path, maxBytes) => files.read(this.#stamped(path), maxBytes),
    };
  }

  pathOf(uri: URI): string | undefined {
    return uri.scheme === 'file' ? this.system.path.resolve(uri.fsPath) : undefined;
  }

  uriOf(path: string): URI {
    return URI.file(path);
  }

  async list(folder: string): Promise<string[]> {
    const names = (await this.disk.namesIn?.(folder)) ?? [];
    return names.map((name) => this.system.path.join(folder, name));
  }

  async loadMissed(): Promise<string[]> {
    return [];
  }

  findChanges(): string[] {
    const changed = [...this.#stamps]
      .filter(([path, stamp]) => this.disk.stampOf(path) !== stamp)
      .map(([path]) => path);
    for (const path of changed) this.#stamps.delete(path);
    return changed;
  }

  /** The stamp is taken before the file is read, so that no change can fall between the two unseen. */
  #stamped(path: string): string {
    if (!this.#stamps.has(path)) this.#stamps.set(path, this.disk.stampOf(path));
    return path;
  }
}

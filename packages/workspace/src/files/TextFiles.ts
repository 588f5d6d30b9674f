import { decode, type Decoded } from '@liquid-pipette/formats';
import type { FileSystem, Paths } from './FileSystem.js';

export interface TextFile extends Decoded {
  /** As messages show it. */
  name: string;
}

export function pathOf(file: string | TextFile): string {
  return typeof file === 'string' ? file : file.name;
}

/** The text of a file system, in which unsaved text stands in for its file. */
export class TextFiles {
  readonly path: Paths;
  #unsaved = new Map<string, string>();
  #asked: Set<string> | undefined;

  constructor(
    private readonly system: FileSystem,
    private readonly onRead?: (file: TextFile) => void,
  ) {
    this.path = system.path;
  }

  /** The same files. The whole path of each that is asked about, even a missing one, is added to `asked`. */
  noting(asked: Set<string>): TextFiles {
    const view = new TextFiles(this.system, this.onRead);
    view.#unsaved = this.#unsaved;
    view.#asked = asked;
    return view;
  }

  setUnsaved(name: string, text: string | undefined): void {
    if (text === undefined) this.#unsaved.delete(this.path.resolve(name));
    else this.#unsaved.set(this.path.resolve(name), text);
  }

  read(name: string, maxBytes?: number): TextFile {
    const file = { ...decode(this.content(name, maxBytes), name), name };
    this.onRead?.(file);
    return file;
  }

  /** For a file that may not be text. */
  content(name: string, maxBytes?: number): Uint8Array | string {
    this.#note(name);
    return this.unsavedText(name) ?? this.system.read(name, maxBytes);
  }

  isFile(name: string): boolean {
    this.#note(name);
    return this.unsavedText(name) !== undefined || this.system.typeOf(name) === 'file';
  }

  isFolder(name: string): boolean {
    this.#note(name);
    return (
      this.system.typeOf(name) === 'folder' ||
      [...this.#unsaved.keys()].some((file) => this.#isInside(name, file))
    );
  }

  /** The whole paths of those in and below a folder. Only unsaved ones are known if the system cannot list. */
  async filesIn(folder: string): Promise<string[]> {
    const names = (await this.system.namesIn?.(folder)) ?? [];
    const saved = names.map((name) => this.path.resolve(folder, name));
    const unsaved = [...this.#unsaved.keys()].filter((file) => this.#isInside(folder, file));
    return [...new Set([...saved, ...unsaved])];
  }

  /** By real paths, so that a symbolic link does not lead out. */
  contains(folder: string, name: string): boolean {
    if (!this.isFile(name)) return false;
    const isSaved = this.system.typeOf(name) === 'file';
    const real = (path: string): string => (isSaved && this.system.realPath?.(path)) || path;
    return this.#isInside(real(folder), real(name));
  }

  #isInside(folder: string, name: string): boolean {
    const inside = this.path.relative(folder, name);
    return inside.split(this.path.sep)[0] !== '..' && !this.path.isAbsolute(inside);
  }

  #note(name: string): void {
    this.#asked?.add(this.path.resolve(name));
  }

  unsavedText(name: string): string | undefined {
    return this.#unsaved.get(this.path.resolve(name));
  }
}

import { PipetteError } from '@liquid-pipette/core';
import { memoryFiles, type FileSystem } from '@liquid-pipette/workspace';
import { fromBase64 } from '@liquid-pipette/workspace/internal';
import type { FolderFiles } from './FolderFiles.js';
import type { Entry, ReadRequest } from './protocol.js';

/** Less than a job may take, so that a silent command is not taken for a template that runs away. */
const ANSWER_MS = 4000;
const { path: posix } = memoryFiles({});

/**
 * The served folder, for the worker. LiquidJS reads a partial in the middle of a check, so each path is
 * fetched synchronously when it is first needed, which a worker may do.
 */
export class RemoteFiles implements FileSystem {
  readonly path: FileSystem['path'];
  /** Text that stands in for a file, by name. */
  unsaved: ReadonlyMap<string, string> = new Map();
  /** The names whose unsaved text has been read. */
  readonly unsavedRead = new Set<string>();
  readonly #entries = new Map<string, Entry>();

  constructor(readonly source: FolderFiles) {
    const resolve = (...parts: string[]): string => posix.resolve(source.folder, ...parts);
    const relative = (from: string, to: string): string =>
      posix.relative(resolve(from), resolve(to));
    this.path = { ...posix, resolve, relative };
  }

  typeOf(path: string): 'file' | 'folder' | undefined {
    const name = this.#nameOf(path);
    if (this.unsaved.has(name)) return 'file';
    const { type } = this.#entry(name);
    if (type === 'missing') return undefined;
    // A file that is refused says why when it is read.
    return type === 'folder' ? type : 'file';
  }

  read(path: string): Uint8Array | string {
    const name = this.#nameOf(path);
    const text = this.unsaved.get(name);
    if (text !== undefined) {
      this.unsavedRead.add(name);
      return text;
    }
    const entry = this.#entry(name);
    if (entry.type === 'file') return fromBase64(entry.base64);
    const missing = `Cannot read ${name}: there is no such file or folder. Check the path.`;
    throw PipetteError.environment('file', entry.type === 'refused' ? entry.message : missing);
  }

  /** The command lists only templates. */
  async namesIn(folder: string): Promise<string[]> {
    const names = this.source.templates.map((name) => this.path.relative(folder, name));
    return names.filter((name) => !name.startsWith('../'));
  }

  realPath(path: string): string {
    const name = this.#nameOf(path);
    const entry = this.unsaved.has(name) ? undefined : this.#entry(name);
    return entry && 'realPath' in entry ? entry.realPath : path;
  }

  #nameOf(path: string): string {
    return this.path.relative('.', path) || '.';
  }

  #entry(name: string): Entry {
    let entry = this.#entries.get(name) ?? this.#fetch({ path: name });
    // No saved template includes it, but one that is being edited may.
    if (entry.type === 'refused')
      entry = this.#fetch({ path: name, unsaved: [...this.unsaved.values()] });
    this.#entries.set(name, entry);
    return entry;
  }

  #fetch(body: ReadRequest): Entry {
    const request = new XMLHttpRequest();
    request.open('POST', '/api/read', false);
    request.timeout = ANSWER_MS;
    request.setRequestHeader('Authorization', `Bearer ${this.source.token}`);
    request.setRequestHeader('Content-Type', 'application/json');
    try {
      request.send(JSON.stringify(body));
    } catch {
      // The status is then 0.
    }
    if (request.status === 200) return JSON.parse(request.responseText) as Entry;
    const message = `Cannot read ${body.path}: "pipette playground" does not answer. Start it again.`;
    throw PipetteError.environment('file', message);
  }
}

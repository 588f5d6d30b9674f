import type { ReadFileResult } from '@liquid-pipette/language-server/protocol';
import { RelativePattern, Uri, window, workspace, type Disposable, type FileStat } from 'vscode';
import { isFolder, readForServer, statOf } from './files.js';

/** A watcher starts some time after it is asked for, and never says when. */
const WATCHER_START_MS = 1500;

interface Asked {
  uri: Uri;
  stamp: string;
}

/** Reads files for the server, and tells it when one of those, and no other, has changed. */
export class AskedFiles implements Disposable {
  /** By the server's spelling of their addresses. The server asks again once it is told of a change. */
  readonly #asked = new Map<string, Asked>();
  readonly #watchers = new Map<string, { folder: Uri; watcher: Disposable }>();
  // Watchers miss what `files.watcherExclude` names, and much on a network drive.
  readonly #onFocus = window.onDidChangeWindowState(({ focused }) => {
    if (focused) void this.#compareStamps();
  });
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly tell: (uris: string[]) => void) {}

  async read(address: string): Promise<ReadFileResult> {
    const uri = Uri.parse(address);
    const [stat] = await Promise.all([statOf(uri), this.#watchAbove(uri)]);
    this.#asked.set(address, { uri, stamp: stampOf(stat) });
    return readForServer(uri, stat);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#onFocus.dispose();
    for (const { watcher } of this.#watchers.values()) watcher.dispose();
    this.#asked.clear();
  }

  /** A folder that is missing, or that is moved away, is seen to come or go from the one above it. */
  async #watchAbove(uri: Uri): Promise<void> {
    const folder = Uri.joinPath(uri, '..');
    const key = folder.toString();
    if (folder.path === uri.path || this.#watchers.has(key)) return;
    const [stat] = await Promise.all([statOf(folder), this.#watchAbove(folder)]);
    if (!isFolder(stat) || this.#watchers.has(key)) return;

    const watcher = workspace.createFileSystemWatcher(new RelativePattern(folder, '*'));
    watcher.onDidCreate((made) => this.#cameOrWent(made));
    watcher.onDidDelete((removed) => this.#cameOrWent(removed));
    watcher.onDidChange((written) =>
      this.#changed(({ uri, stamp }) => stamp !== 'folder' && keyOf(uri) === keyOf(written)),
    );
    this.#watchers.set(key, { folder, watcher });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#compareStamps(), WATCHER_START_MS);
  }

  #cameOrWent(place: Uri): void {
    const isWithin = (uri: Uri): boolean => keyOf(uri).startsWith(keyOf(place));
    for (const [key, { folder, watcher }] of this.#watchers) {
      if (!isWithin(folder)) continue;
      watcher.dispose();
      this.#watchers.delete(key);
    }
    this.#changed(({ uri }) => isWithin(uri));
  }

  async #compareStamps(): Promise<void> {
    const outdated = new Set<Asked>();
    await Promise.all(
      [...this.#asked.values()].map(async (asked) => {
        if (stampOf(await statOf(asked.uri)) !== asked.stamp) outdated.add(asked);
      }),
    );
    this.#changed((asked) => outdated.has(asked));
  }

  #changed(isChanged: (asked: Asked) => boolean): void {
    const uris = [...this.#asked].filter(([, asked]) => isChanged(asked)).map(([uri]) => uri);
    for (const uri of uris) this.#asked.delete(uri);
    if (uris.length) this.tell(uris);
  }
}

function stampOf(stat: FileStat | undefined): string {
  if (!stat) return 'missing';
  return isFolder(stat) ? 'folder' : `${stat.mtime} ${stat.size}`;
}

/** On Windows and macOS, a template may name a file in another case than the watcher does. */
function keyOf(uri: Uri): string {
  return `${uri.toString().toLowerCase()}/`;
}

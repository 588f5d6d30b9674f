import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { ClientFiles } from '../files/ClientFiles.js';
import { DiskFiles } from '../files/DiskFiles.js';
import type { Files } from '../files/Files.js';
import type { Disk } from '../Host.js';
import { Project } from './Project.js';

/** A project for each of the editor's folders, and for each other folder that a document is in. */
export class Projects {
  /** The addresses of the editor's folders. */
  roots: readonly string[] = [];
  readonly #projects = new Map<string, Project>();
  readonly #files = new Map<string, Files>();
  /** The text of each open document, which any project may include. */
  readonly #texts = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly disk: Disk | undefined,
  ) {}

  of(uri: string): Project {
    const root = this.#rootOf(URI.parse(uri));
    const known = this.#projects.get(root.toString());
    if (known) return known;
    const files = this.#filesOf(root);
    const project = new Project(files, files.pathOf(root) ?? files.system.path.resolve('/'));
    for (const [open, text] of this.#texts) project.setText(open, text);
    this.#projects.set(root.toString(), project);
    return project;
  }

  /** @returns Whether other templates may be affected. */
  setText(uri: string, text: string | undefined): boolean {
    if (text === undefined) this.#texts.delete(uri);
    else this.#texts.set(uri, text);
    return [...this.#projects.values()].map((one) => one.setText(uri, text)).includes(true);
  }

  /**
   * Forgets the files that have changed. @returns Whether any template may be affected.
   * @param named The addresses that the client says have changed.
   */
  findChanges(named: readonly string[] = []): boolean {
    const uris = named.map((uri) => URI.parse(uri));
    return [...this.#files.values()]
      .map((files) =>
        this.#refresh(files, files.findChanges(uris.flatMap((uri) => files.pathOf(uri) ?? []))),
      )
      .includes(true);
  }

  /** @returns Whether a file has come that the last piece of work had to do without. */
  async loadMissed({ files }: Project): Promise<boolean> {
    const loaded = await files.loadMissed();
    this.#refresh(files, loaded);
    return loaded.length > 0;
  }

  #refresh(files: Files, paths: readonly string[]): boolean {
    const users = [...this.#projects.values()].filter((project) => project.files === files);
    return users.map((project) => project.refresh(paths)).includes(true);
  }

  /** A document that is in no file takes the config of the first folder. */
  #rootOf(uri: URI): URI {
    const roots = this.roots.map((root) => URI.parse(root));
    const isInFile = this.disk ? uri.scheme === 'file' : uri.scheme !== 'untitled';
    if (!isInFile) return roots[0] ?? uri.with({ path: '/' });
    const around = roots.filter((root) => contains(root, uri));
    return around.sort((a, b) => b.path.length - a.path.length)[0] ?? Utils.dirname(uri);
  }

  #filesOf(root: URI): Files {
    const origin = this.disk ? '' : `${root.scheme}://${root.authority}`;
    return getOrCreate(this.#files, origin, () =>
      this.disk ? new DiskFiles(this.disk) : new ClientFiles(this.connection, root),
    );
  }
}

function contains(folder: URI, file: URI): boolean {
  return file.toString().startsWith(folder.toString().replace(/\/?$/, '/'));
}

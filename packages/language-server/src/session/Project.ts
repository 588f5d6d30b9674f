import { Workspace } from '@liquid-pipette/workspace';
import { EditedFile, Mentions } from '@liquid-pipette/workspace/internal';
import { URI } from 'vscode-uri';
import { anchoredAt } from '../files/anchoredAt.js';
import type { Files } from '../files/Files.js';
import type { Snapshot } from './Snapshot.js';

const LIQUID_LANGUAGE = /liquid|^ntp$/;

/** A folder that is open in the editor, treated as the command would treat it from there. */
export class Project {
  readonly #workspace: Workspace;
  /** The text of each open document, by name. */
  readonly #open = new Map<string, string>();

  constructor(
    readonly files: Files,
    readonly root: string,
  ) {
    this.#workspace = new Workspace({
      ...anchoredAt(root, files.system),
      namesIn: (folder) => this.#namesIn(folder),
    });
  }

  /** The file's name for the workspace and its messages. */
  nameOf(uri: string): string | undefined {
    const path = this.files.pathOf(URI.parse(uri));
    return path && this.files.system.path.relative(this.root, path);
  }

  uriOf(name: string): URI {
    return this.files.uriOf(this.files.system.path.resolve(this.root, name));
  }

  /** @returns Whether other templates may be affected. */
  setText(uri: string, text: string | undefined): boolean {
    const name = this.nameOf(uri);
    if (name === undefined) return false;
    // It is, or has been, a caller of another that is open.
    const mentions = new Mentions();
    const others = [...this.#open.keys()].filter((other) => other !== name);
    if (others.length)
      for (const one of [this.#open.get(name), text]) mentions.add(name, one ?? '');
    const isCaller = others.some((other) => mentions.of(other).length);
    if (text === undefined) this.#open.delete(name);
    else this.#open.set(name, text);
    return this.#workspace.setText(name, text) || isCaller;
  }

  /** @returns Whether any template may be affected. */
  refresh(paths: readonly string[]): boolean {
    return paths.map((path) => this.#workspace.refresh(path)).includes(true);
  }

  /** Those of the folder's files, and of the open documents that are in it. */
  async names(): Promise<string[]> {
    const saved = await this.#namesIn(this.root);
    return [...new Set([...saved, ...this.#open.keys()])].filter((name) => !name.startsWith('..'));
  }

  async #namesIn(name: string): Promise<string[]> {
    const { relative, resolve } = this.files.system.path;
    const folder = resolve(this.root, name);
    return (await this.files.list(folder)).map((path) => relative(folder, path));
  }

  open({ uri, text, languageId }: Snapshot): Promise<EditedFile> {
    const isLiquid = LIQUID_LANGUAGE.test(languageId);
    const path = this.nameOf(uri);
    const among = [...this.#open.keys()].filter((other) => other !== path);
    return EditedFile.open(this.#workspace, { path, text, isLiquid, among });
  }
}

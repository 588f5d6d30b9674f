import { Workspace } from '@liquid-pipette/workspace';
import { EditedFile } from '@liquid-pipette/workspace/internal';
import { URI } from 'vscode-uri';
import { anchoredAt } from '../files/anchoredAt.js';
import type { Files } from '../files/Files.js';
import type { Snapshot } from './Snapshot.js';

const LIQUID_LANGUAGE = /liquid|^ntp$/;

/** A folder that is open in the editor, treated as the command would treat it from there. */
export class Project {
  readonly #workspace: Workspace;

  constructor(
    readonly files: Files,
    readonly root: string,
  ) {
    this.#workspace = new Workspace(anchoredAt(root, files.system));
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
    return name !== undefined && this.#workspace.setText(name, text);
  }

  /** @returns Whether any template may be affected. */
  refresh(paths: readonly string[]): boolean {
    return paths.map((path) => this.#workspace.refresh(path)).includes(true);
  }

  open({ uri, text, languageId }: Snapshot): Promise<EditedFile> {
    const isLiquid = LIQUID_LANGUAGE.test(languageId);
    return EditedFile.open(this.#workspace, { path: this.nameOf(uri), text, isLiquid });
  }
}

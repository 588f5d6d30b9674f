import type { Location } from '@liquid-pipette/core';
import type { EditedFile } from '@liquid-pipette/workspace/internal';
import type { Location as LspLocation } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Project } from './Project.js';
import type { Projects } from './Projects.js';
import { Snapshot } from './Snapshot.js';

/** One version of a document, as the workspace sees it. */
export interface Opened {
  snapshot: Snapshot;
  file: EditedFile;
  project: Project;
  /** The title that was chosen to preview it with. */
  title: string | undefined;
  /** Where a location of this template's findings is, which may be in a partial or the config. */
  placeOf(location: Location): LspLocation;
}

/** The open documents. Work on them runs one piece at a time, and never for an outdated version. */
export class Session {
  readonly titles = new Map<string, string>();
  /** By one spelling of their addresses, since clients differ in what they escape. */
  readonly #snapshots = new Map<string, Snapshot>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(readonly projects: Projects) {}

  get uris(): string[] {
    return [...this.#snapshots.values()].map(({ uri }) => uri);
  }

  snapshotOf(uri: string): Snapshot | undefined {
    return this.#snapshots.get(canonical(uri));
  }

  /** @returns Whether other templates may be affected. */
  update(document: TextDocument): boolean {
    const snapshot = new Snapshot(document);
    this.#snapshots.set(canonical(document.uri), snapshot);
    return this.projects.setText(document.uri, snapshot.text);
  }

  /** @returns Whether other templates may be affected. */
  close(uri: string): boolean {
    this.#snapshots.delete(canonical(uri));
    this.titles.delete(uri);
    return this.projects.setText(uri, undefined);
  }

  /** There is no result if the document changes or closes first, or the work is no longer wanted. */
  run<Result>(
    uri: string,
    work: (opened: Opened) => Promise<Result>,
    isWanted: () => boolean = () => true,
  ): Promise<Result | undefined> {
    const snapshot = this.snapshotOf(uri);
    const isCurrent = (): boolean => this.snapshotOf(uri) === snapshot && isWanted();
    const result = this.#queue.then(() => snapshot && this.#attempt(snapshot, work, isCurrent));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #attempt<Result>(
    snapshot: Snapshot,
    work: (opened: Opened) => Promise<Result>,
    isCurrent: () => boolean,
  ): Promise<Result | undefined> {
    const project = this.projects.of(snapshot.uri);
    while (isCurrent()) {
      const outcome = this.#open(snapshot, project).then(work);
      await outcome.catch(() => undefined);
      const lackedFiles = await this.projects.loadMissed(project);
      if (!lackedFiles && isCurrent()) return outcome;
    }
    return undefined;
  }

  async #open(snapshot: Snapshot, project: Project): Promise<Opened> {
    const file = await project.open(snapshot);
    const placeOf = (location: Location): LspLocation => {
      const { file: name } = location;
      const isOwn = name === undefined || name === file.template?.file.name;
      const uri = isOwn ? snapshot.uri : project.uriOf(name).toString();
      const open = isOwn ? snapshot : this.snapshotOf(uri);
      if (open) return { uri: open.uri, range: open.rangeOf(location) };
      const start = { line: location.line - 1, character: location.column - 1 };
      const end = { line: location.endLine - 1, character: location.endColumn - 1 };
      return { uri, range: { start, end } };
    };
    return { snapshot, file, project, title: this.titles.get(snapshot.uri), placeOf };
  }
}

export function canonical(uri: string): string {
  return URI.parse(uri).toString();
}

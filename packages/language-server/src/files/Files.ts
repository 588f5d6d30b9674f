import type { FileSystem } from '@liquid-pipette/workspace';
import type { URI } from 'vscode-uri';

/** The files that the server can reach, by their whole paths. */
export interface Files {
  readonly system: FileSystem;
  /** There is none for a document that is not in a file, such as a new one. */
  pathOf(uri: URI): string | undefined;
  uriOf(path: string): URI;
  /** The files in and below a folder. There are none if the host cannot list them. */
  list(folder: string): Promise<string[]>;
  /** Loads the files that were asked for in vain, and gives those that exist. The work is then done again. */
  loadMissed(): Promise<string[]>;
  /** Of the files that were asked for, those that have changed. The client may have named some. */
  findChanges(named: readonly string[]): string[];
}

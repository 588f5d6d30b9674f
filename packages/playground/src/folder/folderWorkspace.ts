import { Workspace, type TextFile } from '@liquid-pipette/workspace';
import { describeGuess } from '../state/describeGuess.js';
import type { FolderFiles } from './FolderFiles.js';
import { RemoteFiles } from './RemoteFiles.js';

interface Opened {
  files: FolderFiles;
  workspace: Workspace;
  /** What to say of each file that it has read whose encoding was guessed, by name. */
  guesses: ReadonlyMap<string, string>;
}

let remote: RemoteFiles | undefined;
let last: Opened | undefined;

/** The worker's workspace for the served folder, in which `name` is open with this text. */
export function folderWorkspace(files: FolderFiles, name: string, text: string): Opened {
  if (remote?.source.revision !== files.revision || remote.source.token !== files.token)
    remote = new RemoteFiles(files);
  // A template may be its own partial, and an engine keeps the partials that it has parsed.
  const isStale = remote.unsavedRead.has(name) && remote.unsaved.get(name) !== text;
  remote.unsaved = new Map(Object.entries(files.unsaved)).set(name, text);
  if (last?.files !== files || isStale) {
    remote.unsavedRead.clear();
    const guesses = new Map<string, string>();
    const onRead = (file: TextFile): void => {
      if (file.guessed) guesses.set(file.name, describeGuess(file.name, file));
    };
    last = { files, guesses, workspace: new Workspace(remote, { config: files.config, onRead }) };
  }
  return last;
}

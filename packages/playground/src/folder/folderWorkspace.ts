import { Workspace } from '@liquid-pipette/workspace';
import type { FolderFiles } from './FolderFiles.js';
import { RemoteFiles } from './RemoteFiles.js';

let remote: RemoteFiles | undefined;
let last: { files: FolderFiles; workspace: Workspace } | undefined;

/** The worker's workspace for the served folder, in which `name` is open with this text. */
export function folderWorkspace(files: FolderFiles, name: string, text: string): Workspace {
  if (remote?.source.revision !== files.revision) remote = new RemoteFiles(files);
  // A template may be its own partial, and an engine keeps the partials that it has parsed.
  const isStale = remote.unsavedRead.has(name) && remote.unsaved.get(name) !== text;
  remote.unsaved = new Map(Object.entries(files.unsaved)).set(name, text);
  if (last?.files !== files || isStale) {
    remote.unsavedRead.clear();
    last = { files, workspace: new Workspace(remote, { config: files.config }) };
  }
  return last.workspace;
}

/** All that the worker needs to read the folder that the command serves. */
export interface FolderFiles {
  token: string;
  /** Its absolute path, from which a config's paths are resolved. */
  folder: string;
  config?: string;
  /** Grows when a file changes on disk. */
  revision: number;
  templates: readonly string[];
  /** The unsaved text of the other templates, by path. */
  unsaved: Readonly<Record<string, string>>;
}

/** What Node's `path` has. `resolve` and `relative` start at the working folder. */
export interface Paths {
  sep: string;
  dirname(path: string): string;
  join(...parts: string[]): string;
  resolve(...parts: string[]): string;
  relative(from: string, to: string): string;
  isAbsolute(path: string): boolean;
}

/** All that a workspace knows of files. It never writes. */
export interface FileSystem {
  path: Paths;
  typeOf(path: string): 'file' | 'folder' | undefined;
  /** Bytes, or text that needs no decoding. It may refuse a file of more than `maxBytes`. */
  read(path: string, maxBytes?: number): Uint8Array | string;
  /** The path with no symbolic link in it, where there are such links. */
  realPath?(path: string): string;
  /** The files in and below a folder, by their paths from it. An editor offers them as partials. */
  namesIn?(folder: string): Promise<string[]>;
}

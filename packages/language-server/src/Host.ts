import type { FileSystem } from '@liquid-pipette/workspace';

export interface Disk {
  files: FileSystem;
  /** Any text that differs once the file was written, replaced, made or removed. */
  stampOf(path: string): string;
  /** The files in and below a folder. Without it, references and the names of partials come only from open documents. */
  namesIn?(folder: string): Promise<string[]>;
}

/** What the program that runs the server has to offer. */
export interface Host {
  /** Without it, the client is asked for each file, and must tell of their changes. */
  disk?: Disk;
  /** The address of a folder that has a page for each rule, as `NAME.md`. */
  rulesUri?: string;
  version?: string;
}

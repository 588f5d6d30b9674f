import type { PipetteError } from '@liquid-pipette/core';

export interface OutputFile {
  /** From the delivery's folder, with `/` between its parts. */
  name: string;
  content: Uint8Array | string;
}

export interface WriteResult {
  /** For each package that was tried, in order: why it is not written, or nothing if it is. */
  errors: readonly (PipetteError | undefined)[];
  /** Why the others were not tried, as when the disk is full. It stops the run. */
  stop?: PipetteError;
}

/** The folder that a delivery goes to. */
export interface DeliveryDisk {
  /** As messages show it. */
  path: string;
  /** Writes all the files of each package, or none of them. It is not called again until it has answered. */
  write(packages: readonly (readonly OutputFile[])[]): Promise<WriteResult>;
  /** Absent when the folder was empty. */
  earlier?: EarlierContent;
  /** Without one, a resumed run compares every file. */
  journal?: JournalStore;
  /** The name of the run's own report, if that goes into the folder too. */
  reportName?: string;
  /** A name that Windows refuses is then an error, and not a warning. */
  isWindows?: boolean;
}

/** What the folder held before the run. */
export interface EarlierContent {
  /** Those that were directly in it. */
  names: readonly string[];
  /** Only of a regular file. */
  statsOf(name: string): FileStats | undefined;
  holds(file: OutputFile): boolean;
  /** The input of the run that a file of this name would replace. */
  inputAt(name: string): string | undefined;
}

export interface FileStats {
  size: number;
  ctimeMs: number;
}

/** Keeps notes of which run wrote which file, outside the folder. */
export interface JournalStore {
  /** The same for all runs of one template, or of one delivery. */
  recipe: string;
  /** It changes with all that decides a file's bytes, apart from the data. */
  digest: string;
  statsOf(name: string): FileStats | undefined;
  read(): string;
  append(text: string): void;
}

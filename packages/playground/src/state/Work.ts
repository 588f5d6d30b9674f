import type { Original } from '@liquid-pipette/formats/internal';
import type { KindName } from '@liquid-pipette/workspace';

export type Format = 'xml' | 'json' | 'csv' | 'tsv' | 'html' | 'text';

/** A file of data, or a catalog. */
export interface DataFile {
  /** Its extension says how to read it. */
  name: string;
  content: string | Uint8Array;
  /** An example's data goes away when a paste replaces the example. */
  isExample?: boolean;
}

/** The file that a template came from. A download keeps its name, encoding and line endings. */
export interface Source extends Original {
  name: string;
}

/** A template with its settings and its data. */
export interface Work {
  text: string;
  /** What "Your templates" calls it. */
  name?: string;
  source?: Source;
  fileName?: string;
  kind?: KindName;
  format?: Format;
  inputs?: Readonly<Record<string, string>>;
  data?: DataFile;
  title?: string;
}

export type { FolderFiles as Files } from '../folder/FolderFiles.js';

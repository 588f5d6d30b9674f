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

/** All that a reload keeps, and that a link can hold. */
export interface Work {
  text: string;
  fileName?: string;
  kind?: KindName;
  format?: Format;
  inputs?: Readonly<Record<string, string>>;
  data?: DataFile;
  title?: string;
}

export type { FolderFiles as Files } from '../folder/FolderFiles.js';

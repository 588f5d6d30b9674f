import type { Analysis, Selection } from '@liquid-pipette/core';
import type { DefinitionSet } from '../model/DefinitionSet.js';
import type { Role, StoredRecord } from '../model/records.js';

/** Among fields: every field that the store has. */
export const ALL_FIELDS = '*';

/** Some fields of a title, of one file, or of each of a title's files. */
export interface Want {
  of: 'title' | 'file' | 'files';
  id: string;
  fields: ReadonlySet<string>;
  /** It belongs to the title being rendered, so other titles are unlikely to want it. */
  isOwn?: boolean;
  /** All of a title is needed, with all that it leads to. */
  isUnbounded?: boolean;
}

/** What one template asks of one title. */
export interface Request {
  title: string;
  prefer?: Role;
  selection: Selection;
  analysis?: Analysis;
}

/** Where records come from: a catalog or the API. */
export interface RecordStore {
  /**
   * The records for each want, in order: none or one, or any number for `files`.
   * `definitions` is ready once a want for `attributes` is answered.
   */
  load(wants: readonly Want[]): StoredRecord[][] | Promise<StoredRecord[][]>;
  readonly definitions: DefinitionSet;
  /** A sentence on what to do about an id that has no title. */
  adviseOnTitle(id: string): string;
  /** Throws if the store has only a part of the data, and the request needs more. */
  vet?(request: Request): void;
}

// What `pipette playground` and its page say to each other. Both come from one build, so this is
// not a public interface. Every path starts at the folder, and has forward slashes.

import type { Original } from '@liquid-pipette/formats/internal';

export interface Listing {
  /** The folder's own absolute path. */
  folder: string;
  templates: string[];
  /** The templates that are left out, since they are named like files of secrets. */
  withheld: string[];
  catalogs: string[];
  /** The template that the command was given. */
  open?: string;
  /** The catalog that the command was given. */
  catalog?: string;
  /** The config for every template, where the nearest one is not it. */
  config?: string;
  /** What is wrong with a config, or out of its reach. */
  notices: string[];
}

export interface Changes {
  revision: number;
  /** Of the paths that a page has asked about, those that changed after the revision that it gave. */
  changed: string[];
  /** Is there when it changed too. */
  listing?: Listing;
}

export interface ReadRequest {
  path: string;
  /** The texts that are not saved, which may include a file that no saved template does. */
  unsaved?: string[];
}

export type Entry =
  | { type: 'file'; base64: string; realPath: string }
  | { type: 'folder'; realPath: string }
  | { type: 'missing' }
  | { type: 'refused'; message: string };

export interface SavedFile {
  /** Every line ends in a line feed, whatever the file has. */
  text: string;
  version: string;
  original: Original;
  /** Nothing in the file says what its encoding is. */
  guessed: boolean;
}

/** A file that is no longer on disk is `null`. */
export interface OpenReply {
  saved: SavedFile | null;
}

export interface SaveRequest {
  path: string;
  text: string;
  /** The version that the text is meant to replace, or `null` for a file that is gone. */
  version: string | null;
  /** What a file that is gone was like, which a later run of the command does not know. */
  original?: Original;
}

/** After a conflict, `saved` is what somebody else left on disk. */
export interface SaveReply extends OpenReply {
  isConflict: boolean;
}

/** The templates that have a version, as one does after it is renamed. */
export interface FindReply {
  paths: string[];
}

export interface DataReply {
  /** The template renders from a catalog. */
  isConnect: boolean;
  /** The data files that hold a variable which the template reads. */
  files: string[];
  /** The catalog or the sample that the config names for it. */
  configured?: string;
}

/** Each is a POST to `api/NAME`. Any status but 200 comes with `{ message }`. */
export interface Routes {
  changes: [request: { since?: number }, reply: Changes];
  read: [request: ReadRequest, reply: Entry];
  open: [request: { path: string }, reply: OpenReply];
  save: [request: SaveRequest, reply: SaveReply];
  find: [request: { version: string }, reply: FindReply];
  data: [request: { path: string }, reply: DataReply];
}

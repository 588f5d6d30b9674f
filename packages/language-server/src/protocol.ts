import type { Range } from 'vscode-languageserver';

/** The client's `initializationOptions`. */
export interface Options {
  /** Answer `willSaveWaitUntil` with every safe fix, for a client that runs no code action on save. */
  fixOnSave?: boolean;
  /** The address of a folder that has a page for each rule, as `NAME.md`. */
  rulesUri?: string;
}

/** A request from the client. Its result is `null` for a document that is not an open template. */
export const PREVIEW = 'pipette/preview';

export interface PreviewParams {
  textDocument: { uri: string };
  /** The id or house id of a title in the catalog. Hover shows its values from then on. */
  title?: string;
}

export interface PreviewProblem {
  severity: 'error' | 'warning';
  message: string;
  /** In the template or in a partial. */
  location?: { uri: string; range: Range };
}

export interface PreviewResult {
  /** Absent when the template could not be run to its end. */
  output?: string;
  /** With an error, the output must not be delivered. */
  problems: PreviewProblem[];
  /** For Connect kinds: what the hosted service would print, by its published limits. */
  hosted?: {
    output?: string;
    problems: PreviewProblem[];
    /** Offsets into the hosted output. An empty one is a blank. */
    differences: { start: number; end: number; expected: string; message: string }[];
  };
  /** The file that the config names. Without one, the data is made up from the template. */
  data?: { uri: string; title?: string; titles?: { id: string; name?: string }[] };
}

/** A notification from the server, with a `uri`: that template, or something that it uses, has changed. */
export const DID_CHECK = 'pipette/didCheck';

/** A request, with a `uri`, from a server that has no disk. */
export const READ_FILE = 'pipette/readFile';

export type ReadFileResult =
  | { type: 'file'; base64: string }
  | { type: 'folder' }
  | { type: 'missing' }
  /** The reason follows "Cannot read FILE: " in a message. */
  | { type: 'unreadable'; reason: string };

/**
 * A request, with the `uri` of a folder, from a server that has no disk. Its result is the address of each
 * file in and below it. If it fails, references and the names of partials come only from open documents.
 */
export const LIST_FILES = 'pipette/listFiles';

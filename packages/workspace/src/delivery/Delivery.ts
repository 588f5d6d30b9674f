import type { Location } from '@liquid-pipette/core';
import type { TextFile } from '../files/TextFiles.js';

/** Liquid that is written in a flag or a config. A `SourceText` is one. */
export interface Snippet {
  readonly text: string;
  locate(start: number, end: number): Location;
}

/** The files that each title gets. */
export interface Delivery {
  /** Its name in the config. A batch has none, and its messages name flags in place of settings. */
  name?: string;
  where?: Snippet;
  folder?: Snippet;
  strict?: boolean;
  files: readonly DeliveryFile[];
}

export interface DeliveryFile {
  template: string | TextFile;
  /** A name format, or the path of one. */
  name: Snippet | string;
  where?: Snippet;
  xsd?: string;
  dtd?: string;
  /** All titles share the file. A text is the name of the element or key that repeats. */
  combine?: boolean | string;
  /** Where one of its settings is written. */
  locate?(setting: 'template' | 'name' | 'xsd' | 'dtd' | 'combine'): Location;
}

/** How the user wrote a setting: `--where` or `"where"`. */
export function spell({ name }: Pick<Delivery, 'name'>, setting: string): string {
  return name === undefined ? `--${setting}` : `"${setting}"`;
}

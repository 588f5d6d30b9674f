import type { CheckOptions } from '../check/check.js';
import type { Folder } from '../liquidjs/engine.js';
import type { Member } from './ValueDescriber.js';

/** A template in an editor, with what only the editor's host knows. */
export interface Edited extends CheckOptions {
  template: string;
  /**
   * The names that a call can have, where they are not the keys of the engine's `templates`.
   * @param isRelative They start at the template's own folder, with `./` or `../`.
   */
  partialNames?(folder: Folder, isRelative: boolean): Promise<string[]>;
  /** Variables that it does not have yet, and gets by being written. */
  moreVariables?: readonly Member[];
}

import { attempt } from '@liquid-pipette/core/internal';
import { diskKey } from '@liquid-pipette/workspace/internal-delivery';
import { realpathSync, type Dirent } from 'node:fs';
import { basename } from 'node:path';
import { findInputAt, inputPaths } from '../files/inputs.js';
import { STDIN_NAME, textsRead } from '../files/readText.js';

/** Keeps a delivery's files off its inputs, and asks the disk only about a name that could be one. */
export class InputGuard {
  /** The folder's links, and the names that the inputs have. */
  readonly #suspects: Set<string>;
  #textsSeen = -1;

  constructor(
    private readonly folder: string,
    entries: readonly Dirent[],
  ) {
    const links = entries.filter((entry) => entry.isSymbolicLink());
    this.#suspects = new Set(links.map(({ name }) => diskKey(name)));
  }

  inputAt(name: string): string | undefined {
    // A partial that the data names is read as the run goes.
    if (this.#textsSeen !== textsRead.size) this.#learnInputs();
    const isSuspect =
      name.includes('/') || this.#suspects.has(diskKey(name)) || textsRead.has(STDIN_NAME);
    return isSuspect ? findInputAt(`${this.folder}/${name}`) : undefined;
  }

  #learnInputs(): void {
    this.#textsSeen = textsRead.size;
    for (const path of inputPaths()) this.#suspects.add(diskKey(basename(realPathOf(path))));
  }
}

function realPathOf(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

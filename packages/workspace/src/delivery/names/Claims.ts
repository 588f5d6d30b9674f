import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import { faultOnWindows } from '@liquid-pipette/core/internal';
import { foldersOf } from './foldersOf.js';
import { diskKey, faultOfName, isPlain } from './nameFaults.js';

const NONE: readonly Diagnostic[] = [];

/** The names that a run has given out. Names that some disks take for the same are the same. */
export class Claims {
  /** The label of each file's item, by the file's key. */
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, { name: string; label: string }>();

  /** @param setting How the user gives names, such as `--name`. */
  constructor(
    private readonly noun: string,
    private readonly setting: string,
    private readonly isWindows = false,
  ) {}

  ownerOf(name: string): string | undefined {
    return this.#files.get(diskKey(name));
  }

  /** Throws when the item cannot have the name, and otherwise returns any warning about it. */
  claim(name: string, label: string): readonly Diagnostic[] {
    const plain = isPlain(name);
    const warnings = plain ? NONE : this.#vet(name);
    const key = plain ? name.toLowerCase() : diskKey(name);
    const owner = this.#files.get(key);
    if (owner === label) {
      const message = `Two of its files have the name "${name}". Give each its own "name", or a "where".`;
      throw PipetteError.input('file-name', message);
    }
    if (owner !== undefined) throw this.#clash(name, 'is already used by', owner);
    const folder = this.#folders.get(key);
    if (folder) throw this.#clash(name, 'is already used for a folder by', folder.label);
    if (!plain) this.#claimFolders(name, label);
    this.#files.set(key, label);
    return warnings;
  }

  #claimFolders(name: string, label: string): void {
    const folders = foldersOf(name);
    for (const folder of folders) {
      const owner = this.#files.get(diskKey(folder));
      if (owner !== undefined)
        throw this.#clash(name, 'needs a folder whose name is already used for a file by', owner);
      const known = this.#folders.get(diskKey(folder));
      if (known && known.name !== folder) {
        const clash = `has a folder that some disks cannot tell from "${known.name}", which is used by`;
        throw this.#clash(name, clash, known.label);
      }
    }
    for (const folder of folders) this.#folders.set(diskKey(folder), { name: folder, label });
  }

  #clash(name: string, clash: string, owner: string): PipetteError {
    return PipetteError.input(
      'file-name',
      `The name "${name}" ${clash} ${this.noun} "${owner}". Put something unique in ${this.setting}, such as an id.`,
    );
  }

  #vet(name: string): readonly Diagnostic[] {
    const { setting } = this;
    const onWindows = faultOnWindows(name);
    const fault = faultOfName(name) ?? (this.isWindows ? onWindows : undefined);
    if (fault)
      throw PipetteError.input('file-name', `The name "${name}" ${fault}. Change ${setting}.`);
    if (!onWindows) return NONE;
    const message = `The name "${name}" ${onWindows}. If the files may go there, change ${setting}.`;
    return [{ rule: 'file-name', severity: 'warning', message }];
  }
}

import { Comparison, diskKey, parseJournal } from '@liquid-pipette/workspace/internal-delivery';
import type { OutputFile } from '@liquid-pipette/workspace/internal-delivery';
import { normalize } from 'node:path';
import { glob } from 'tinyglobby';
import { printable } from '../terminal/printable.js';
import type { OutputFolder } from './OutputFolder.js';

/** Compares the files of a dry run with those in its folder, as they come. */
export class FolderDiff {
  readonly comparison: Comparison;
  readonly #made = new Set<string>();

  constructor(
    private readonly folder: OutputFolder,
    private readonly print: (text: string) => void,
  ) {
    this.comparison = new Comparison(normalize(folder.path).replace(/(?<=.)[/\\]$/, ''));
  }

  async add(files: readonly OutputFile[]): Promise<void> {
    let text = '';
    for (const file of files) {
      const earlier = this.folder.read(file.name);
      // On a disk that ignores letter case, the folder may list it in another spelling.
      if (earlier) this.#made.add(diskKey(file.name));
      if (!earlier?.equals(Buffer.from(file.content)))
        text += await this.comparison.differing(file, earlier);
    }
    this.#show(text);
  }

  /**
   * Names the files that the run did not make.
   * @param only The titles of a run that took just a few. The folder's other files are then not its concern.
   */
  async finish(only: readonly string[] | undefined, reportName: string | undefined): Promise<void> {
    const { path, earlier, journal } = this.folder;
    if (!earlier) return;
    const names = only
      ? [...parseJournal(journal.read())].flatMap(([name, { label, template }]) =>
          template === journal.recipe && only.includes(label) ? name : [],
        )
      : await glob('**', { cwd: path, followSymbolicLinks: false });
    const unmade = names.filter(
      (name) =>
        !this.#made.has(diskKey(name)) &&
        name !== reportName &&
        earlier.statsOf(name) &&
        !earlier.inputAt(name),
    );
    this.#show(
      unmade
        .sort()
        .map((name) => this.comparison.unmade(name))
        .join(''),
    );
  }

  /** A line of a file may end in a carriage return, which moves no text on a terminal. */
  #show(text: string): void {
    if (text) this.print(text.split('\r\n').map(printable).join('\r\n'));
  }
}

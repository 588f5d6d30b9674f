import type { Location } from '@liquid-pipette/core';
import { sep } from 'node:path';
import { oneLine } from '../terminal/printable.js';
import { padTo, wrap } from './wrap.js';

const MAX_LINES_SHOWN = 8;

/** Writes locations briefly. Each partial gets a letter when it is first shown. */
export class Places {
  readonly #template: string;
  readonly #labels = new Map<string, string>();

  constructor(template: string) {
    this.#template = template;
  }

  /** Phrases such as `lines 2, 5`, `A:3,7` and `and 4 more`, with the template's own lines first. */
  describe(locations: readonly Location[]): string[] {
    const linesByFile = new Map<string, Set<number>>([[this.#template, new Set()]]);
    for (const { file = this.#template, line } of locations) {
      linesByFile.set(file, (linesByFile.get(file) ?? new Set<number>()).add(line));
    }
    const phrases: string[] = [];
    let total = 0;
    for (const [file, lines] of linesByFile) {
      const shown = [...lines].sort((a, b) => a - b).slice(0, Math.max(0, MAX_LINES_SHOWN - total));
      total += lines.size;
      if (!shown.length) continue;
      phrases.push(
        file === this.#template
          ? `${shown.length > 1 ? 'lines' : 'line'} ${shown.join(', ')}`
          : `${this.#labelOf(file)}:${shown.join(',')}`,
      );
    }
    const listed = phrases.map((phrase, at) => (at < phrases.length - 1 ? `${phrase};` : phrase));
    return total > MAX_LINES_SHOWN ? [...listed, `and ${total - MAX_LINES_SHOWN} more`] : listed;
  }

  /** The partials shown so far. A folder that holds them all is named once. */
  legend(width: number): string[] {
    const files = [...this.#labels.keys()];
    if (!files.length) return [];
    const folder = files.length > 1 ? commonFolder(files) : '';
    const indent = letters(files.length - 1).length + 4;
    const entries = [...this.#labels].flatMap(([file, label]) =>
      wrap([oneLine(file.slice(folder.length))], width - indent).map(
        (text, at) => padTo(at ? '' : `  ${label}`, indent) + text,
      ),
    );
    return [...wrap([folder ? `Partials in ${oneLine(folder)}:` : 'Partials:'], width), ...entries];
  }

  #labelOf(file: string): string {
    const label = this.#labels.get(file) ?? letters(this.#labels.size);
    this.#labels.set(file, label);
    return label;
  }
}

/** A to Z, then AA, as the columns of a spreadsheet go. */
function letters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : letters(Math.floor(index / 26) - 1) + last;
}

function commonFolder(files: readonly string[]): string {
  let folder = '';
  for (const name of files[0]?.split(sep).slice(0, -1) ?? []) {
    if (!files.every((file) => file.startsWith(folder + name + sep))) break;
    folder += name + sep;
  }
  return folder;
}

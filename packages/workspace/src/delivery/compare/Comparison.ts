import { plural, shorten } from '@liquid-pipette/core/internal';
import { compareLines, shownText, unifiedDiff } from '@liquid-pipette/formats/internal';
import type { OutputFile } from '../DeliveryDisk.js';
import { firstFew } from '../report/firstFew.js';
import { CommonChanges, type ChangedLine, type CommonChange } from './CommonChanges.js';

const MAX_CHANGES = 5;
const MAX_LINES = 4;
const WIDTH = 110;

/** How the files of a run differ from those in its folder. */
export class Comparison {
  readonly changed: string[] = [];
  readonly added: string[] = [];
  /** The folder has them, and the run does not make them. */
  readonly removed: string[] = [];
  readonly #changes = new CommonChanges();

  /** @param folder As the diff names it. */
  constructor(private readonly folder: string) {}

  get differs(): boolean {
    return this.changed.length + this.added.length + this.removed.length > 0;
  }

  /**
   * @param earlier The other bytes that the folder has under its name, if any.
   * @returns Its part of the diff.
   */
  async differing({ name, content }: OutputFile, earlier: Uint8Array | undefined): Promise<string> {
    const path = this.folder === '.' ? name : `${this.folder}/${name}`;
    (earlier ? this.changed : this.added).push(name);
    const [before, after] = [await shownText(earlier ?? '', name), await shownText(content, name)];
    if (before === undefined || after === undefined || (earlier && before === after))
      return `Binary files ${path} and ${path} differ\n`;
    const changes = compareLines(before, after);
    if (earlier) this.#changes.add(name, changes);
    return unifiedDiff(changes, earlier ? path : '/dev/null', path);
  }

  /** A run deletes nothing, and the file may be anything, so it is only named. */
  unmade(name: string): string {
    this.removed.push(name);
    return `Only in ${this.folder}: ${name}\n`;
  }

  summary(): string[] {
    if (!this.differs) return [`Nothing would change in ${this.folder}.`];
    const { common, unique } = this.#changes.list();
    const say = (names: readonly string[], what: string): string[] =>
      names.length ? [`${plural(names.length, 'file')} ${what}: ${firstFew(names)}.`] : [];
    const rest = common.length - MAX_CHANGES;
    return [
      ...say(this.changed, 'would change'),
      ...common.slice(0, MAX_CHANGES).flatMap(describeChange),
      ...(rest > 0 ? [`  And ${plural(rest, 'more change')} that several have in common.`] : []),
      ...(common.length && unique.length ? [`  Other changes are in ${firstFew(unique)}.`] : []),
      ...say(this.added, 'would be new'),
      ...say(this.removed, 'would no longer be made'),
    ];
  }
}

function describeChange({ files, places, lines, varies }: CommonChange): string[] {
  const where = files.length > 1 ? `${files.length} files` : `${places} places of "${files[0]}"`;
  const own = varies ? ', each with its own values, such as' : '';
  const rest = lines.length - MAX_LINES;
  return [
    `  The same change in ${where}${own}:`,
    ...lines.slice(0, MAX_LINES).flatMap(showLine),
    ...(rest > 0 ? [`    and ${plural(rest, 'more line')}`] : []),
  ];
}

/** A long line is shown from shortly before its first change. */
function showLine({ before, after }: ChangedLine): string[] {
  const [old = '', now = ''] = [before, after].map((line) => line?.replace(/\n$/, ''));
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  const from = Math.max(old.length, now.length) > WIDTH ? Math.max(same - WIDTH / 2, 0) : 0;
  const show = (sign: string, line: string): string =>
    `    ${sign} ${from ? '…' : ''}${shorten(line.slice(from), WIDTH)}`;
  return [
    ...(before === undefined ? [] : [show('-', old)]),
    ...(after === undefined ? [] : [show('+', now)]),
  ];
}

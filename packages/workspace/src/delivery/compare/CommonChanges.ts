import { getOrCreate } from '@liquid-pipette/core/internal';
import { editsInLine, type LineChange } from '@liquid-pipette/formats/internal';

/** A line that is replaced, removed or added. */
export interface ChangedLine {
  before?: string;
  after?: string;
}

/** Lines that change together, in several files or in many places of one. */
export interface CommonChange {
  files: string[];
  /** How often the first of the lines changes. */
  places: number;
  /** As one of the files has them. */
  lines: ChangedLine[];
  /** The files have values of their own in them. */
  varies: boolean;
}

interface Kind {
  example: ChangedLine;
  files: Set<string>;
  places: number;
  /** For changes of the same words, those of the same place in the format. */
  wider?: Kind;
}

/** The last attribute of a tag, the text of an element, and a value in JSON. */
const VALUE = /"[^"]*"(?=\s*\/?>)|(?<=>)[^<]+(?=<)|(?<=":\s*)(?:"(?:[^"\\]|\\.)*"|[\w.+-]+)/g;
const CELL = /"[^"]*"|[^,;\t]+/g;

/** Finds the changes that files have in common, such as an edit of their template makes. */
export class CommonChanges {
  readonly #exact = new Map<string, Kind>();
  readonly #alike = new Map<string, Kind>();

  add(file: string, changes: readonly LineChange[]): void {
    for (const line of changes.flatMap(linesOf)) {
      const newKind = (): Kind => ({ example: line, files: new Set(), places: 0 });
      const exact = getOrCreate(this.#exact, exactKey(line), newKind);
      const key = alikeKey(line);
      const alike = key === undefined ? undefined : getOrCreate(this.#alike, key, newKind);
      exact.wider ??= alike;
      for (const kind of alike ? [exact, alike] : [exact]) {
        kind.files.add(file);
        kind.places++;
      }
    }
  }

  /** @returns The commonest first, and the files that have a change of their own. */
  list(): { common: CommonChange[]; unique: string[] } {
    const groups = new Map<string, CommonChange>();
    const unique = new Set<string>();
    for (const [kind, varies] of this.#chosen()) {
      const { example, places } = kind;
      const files = [...kind.files];
      const newGroup = (): CommonChange => ({ files, places, lines: [], varies });
      // A template may well change two lines of one file alike.
      if (files.length < 2 && places < 3) unique.add(files.join());
      else {
        const group = getOrCreate(groups, `${places} ${files.join('\0')}`, newGroup);
        group.lines.push(example);
        group.varies ||= varies;
      }
    }
    return {
      common: [...groups.values()].sort((a, b) => b.places - a.places),
      unique: [...unique],
    };
  }

  /** Where most changes of a place are the same, the few others stand out as themselves. */
  #chosen(): Map<Kind, boolean> {
    const all = [...this.#exact.values()];
    const isMost = ({ places, wider }: Kind): boolean => 2 * places > (wider?.places ?? 0);
    const uniform = new Set(all.filter(isMost).map(({ wider }) => wider));
    return new Map(
      all.map((kind) =>
        !kind.wider || uniform.has(kind.wider) ? [kind, false] : [kind.wider, true],
      ),
    );
  }
}

/** Lines are paired only where as many come as go. */
function linesOf({ removed, added }: LineChange): ChangedLine[] {
  return removed.length === added.length
    ? removed.map((before, at) => ({ before, after: added[at] }))
    : [...removed.map((before) => ({ before })), ...added.map((after) => ({ after }))];
}

/** The rest of a line may well hold a title's own data. */
function exactKey({ before, after }: ChangedLine): string {
  const edits =
    before === undefined || after === undefined ? undefined : editsInLine(before, after);
  return JSON.stringify(edits ?? [before, after]);
}

function alikeKey({ before, after }: ChangedLine): string | undefined {
  const [old, now] = [before, after].map((line) => line?.replace(VALUE, '…'));
  if (old !== before || now !== after) return JSON.stringify([old, now]);
  // In rows, only a column that comes or goes is known to be the same change.
  const rows = [before, after].map((line) => line?.replace(CELL, ''));
  return before && after && rows[0] !== rows[1] ? JSON.stringify(rows) : undefined;
}

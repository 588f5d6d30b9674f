import type { Landing } from '../../analysis/FormatName.js';
import { textsOf, type Piece } from '../Piece.js';
import { ENTITY } from './entities.js';
import { Cursor, type Grammar } from './Format.js';

/** How text is written in one place of a format. */
export interface PlaceRules {
  /** Matches data that a parser would not read back from here. It sees the two characters before too. */
  unsafe(data: string, before: string): boolean;
  /** Makes any text read back. */
  escape(text: string, before: string): string;
  /** How an entity of HTML is written here, if it is one. Without this, it stays as it is. */
  entity?(written: string): string | undefined;
  /** Matches each character of a literal that means something here. Without it, all is markup. */
  signs?: RegExp;
  /** Matches markup at the start of what is left of a literal. */
  markup?: RegExp;
  /** The same, for markup that may run on into what is printed next. */
  markupRunningOn?: RegExp;
}

export interface Table {
  grammar: Grammar;
  /** Matches text that may need escaping in some place. */
  mayMatter: RegExp;
  /** Matches a literal that stays as it is in every place. */
  neverMatters?: RegExp;
  places: Partial<Record<Landing, PlaceRules>>;
}

const LOOKAHEAD = 200;

/**
 * The one rule of escaping. A value that reads back as it is stays as it is, so a template that is
 * right in LiquidJS prints the same. In any other value the data is escaped, and so is each
 * character of a literal that cannot be markup where it lands.
 */
export function escapeByPlace(pieces: readonly Piece[], table: Table, start?: Landing): string[] {
  // Most outputs have nothing to escape, and then no place need be known.
  if (!pieces.some((piece) => mayChange(piece, table))) return textsOf(pieces);
  const first = new Pass(pieces, table, start, new Set());
  const texts = first.run();
  // A value can turn out to need escaping after a part of it has been let through.
  return first.wasTooLate ? new Pass(pieces, table, start, first.escapedValues).run() : texts;
}

function mayChange({ text, author }: Piece, { mayMatter, neverMatters }: Table): boolean {
  if (author === 'template' || !mayMatter.test(text)) return false;
  return author === 'data' || !neverMatters?.test(text);
}

/** Goes through the pieces once, following where each lands. */
class Pass {
  /** A value needed escaping after a part of it had been written as it is. */
  wasTooLate = false;
  readonly #cursor: Cursor;
  #lastLetThrough = 0;

  /** @param escapedValues By `Piece.print`. */
  constructor(
    private readonly pieces: readonly Piece[],
    private readonly table: Table,
    start: Landing | undefined,
    readonly escapedValues: Set<number>,
  ) {
    this.#cursor = new Cursor(table.grammar, start);
  }

  run(): string[] {
    return this.pieces.map((piece, index) => {
      const { text, author, print } = piece;
      if (!mayChange(piece, this.table)) return this.#passed(text);
      if (author === 'entity') return this.#entities(text, print);
      return author === 'data' ? this.#data(text, print) : this.#literal(text, print, index);
    });
  }

  #data(text: string, print: number): string {
    const { place, tail } = this.#cursor;
    const rules = this.table.places[place];
    if (rules?.unsafe(text, tail)) this.#escapeValue(print);
    if (rules && this.escapedValues.has(print)) return this.#passed(rules.escape(text, tail));
    this.#lastLetThrough = print;
    return this.#passed(text);
  }

  /** A later filter may have cut one, or joined several. */
  #entities(text: string, print: number): string {
    const parts = text.split(ENTITY).map((part, at) => {
      const { entity = (same: string): string => same } =
        this.table.places[this.#cursor.place] ?? {};
      const written = at % 2 ? entity(part) : undefined;
      return written === undefined ? this.#data(part, print) : this.#passed(written);
    });
    return parts.join('');
  }

  /** Keeps the markup in one of the author's literals, and escapes the rest. */
  #literal(text: string, print: number, index: number): string {
    let written = '';
    let rest = text;
    while (rest) {
      // Any of these may change the place, and with it what the next one means.
      const found = rest.search(this.table.mayMatter);
      const plain = found < 0 ? rest.length : found;
      written += this.#passed(rest.slice(0, plain));
      rest = rest.slice(plain);
      if (!rest) break;

      const { place, tail } = this.#cursor;
      const rules = this.table.places[place];
      let length = rules ? this.#lengthToKeep(rest, rules, index) : 1;
      if (length || !rules) {
        written += this.#passed(rest.slice(0, length));
      } else {
        // A stray quote or bracket shows that the literal is prose. An ampersand may stand among tags.
        length = /^[&\s]/.test(rest) ? 1 : rest.length;
        this.#escapeValue(print);
        written += this.#passed(rules.escape(rest.slice(0, length), tail));
      }
      rest = rest.slice(length);
    }
    return written;
  }

  /** How much of the start of `rest` is markup or harmless here. It is 0 if that needs escaping. */
  #lengthToKeep(rest: string, rules: PlaceRules, index: number): number {
    if (!rules.signs?.test(rest.charAt(0))) return 1;
    const markup = rules.markup?.exec(rest)?.[0];
    if (markup) return markup.length;
    const runsOn = rules.markupRunningOn?.test(rest.slice(0, LOOKAHEAD) + this.#following(index));
    return runsOn ? 1 : 0;
  }

  /** What is printed after a piece. Data can only be a name in markup, and never a sign. */
  #following(index: number): string {
    let text = '';
    for (let at = index + 1; at < this.pieces.length && text.length < LOOKAHEAD; at++) {
      const piece = this.pieces[at] as Piece;
      const start = piece.text.slice(0, LOOKAHEAD);
      text += piece.author === 'data' ? start.replace(/[^\p{L}\p{N}_.-]/gu, '\0') : start;
    }
    return text;
  }

  #escapeValue(print: number): void {
    if (this.#lastLetThrough === print && !this.escapedValues.has(print)) this.wasTooLate = true;
    this.escapedValues.add(print);
  }

  /** Moves the cursor over text that is final, and returns that text. */
  #passed(text: string): string {
    this.#cursor.pass(text);
    return text;
  }
}

import type { FormatName, Landing } from '../../analysis/FormatName.js';
import type { Location } from '../../diagnostics/Location.js';
import type { Malformation } from '../../diagnostics/Malformation.js';
import type { FilterRow } from '../../language/FilterRow.js';
import type { Assembled } from '../Assembled.js';
import type { Author, Piece } from '../Piece.js';
import type { Tracing } from '../Tracing.js';

/** How the author's text leads from one place of an output to another. */
export interface Grammar {
  start: Landing;
  /** Matches, globally, what may end a place. */
  exits(from: Landing): RegExp;
  next(from: Landing, exit: string): Landing;
}

/** Something to tell the user, about the piece at an index. */
export interface Note {
  rule: string;
  message: string;
  piece: number;
}

export interface Escaped {
  /** The final text of each piece. */
  texts: readonly string[];
  notes: readonly Note[];
  /** A fault that shows only when it is known who wrote what. */
  fault?: Omit<Note, 'rule'>;
}

/** Who counts as the author of what a filter has escaped, or of `only` a part of it. */
export interface Authorship {
  author: Author;
  only?: RegExp;
}

/** All that a check needs of a format. It is apart so that an editor loads no escaping. */
export interface FormatSyntax {
  name: FormatName;
  /** Of the file names that show it. */
  extensions: string;
  /** A file's name alone does not turn its escaping on. */
  isEscapedOnRequest?: boolean;
  /** @param written The template's own text, from which CSV takes its delimiter. */
  grammar(written: string): Grammar & { delimiter?: string };
}

export interface Format extends FormatSyntax {
  /** `wrong` output fails a render. Where readers differ in what they accept it is only `doubtful`. */
  malformed: 'wrong' | 'doubtful';
  /** Matches a literal that may be markup. */
  structural: RegExp;
  /** By the language that a built-in filter escapes for. */
  escapedBy: Partial<Record<FilterRow['escaping'], Authorship>>;
  /** What a parser reads from a text, to recognise a filter of the application's that escapes. */
  unescape(text: string): string | undefined;
  /** @param start Where the pieces will be put, if not at the start of the output. */
  escape(pieces: readonly Piece[], start?: Landing): Escaped;
  /** @param fragment The output need not be a whole document. */
  check(output: string, fragment: boolean): Malformation | undefined;
  /** Makes a check for the escaped outputs of one template, where their pieces tell more than their text. */
  checkOfPieces?(fragment: boolean): (output: Assembled) => Malformation | undefined;
  /** What to warn of in a finished output. Default: what `escape` noted. */
  notesOn?(output: Assembled, tracing: Tracing): readonly Note[];
  /** Says more of a malformation than a parser does. */
  explain?(found: Malformation, output: Assembled): { message: string; location?: Location };
}

export const NO_NOTES: readonly Note[] = [];

/** The place after some more text. */
export function placeAfter(grammar: Grammar, from: Landing, text: string): Landing {
  const cursor = new Cursor(grammar, from);
  cursor.pass(text);
  return cursor.place;
}

/** The longest exit that may be split between two pieces, less one. */
const CARRIED = 2;

/** Follows an output as it grows. It looks at the text only when it is asked where it is. */
export class Cursor {
  #place: Landing;
  #unseen = '';
  /** The last characters that were passed in the present place. */
  #tail = '';

  constructor(
    private readonly grammar: Grammar,
    place: Landing = grammar.start,
  ) {
    this.#place = place;
  }

  pass(text: string): void {
    this.#unseen += text;
  }

  get place(): Landing {
    if (this.#unseen) this.#catchUp();
    return this.#place;
  }

  get tail(): string {
    if (this.#unseen) this.#catchUp();
    return this.#tail;
  }

  #catchUp(): void {
    const text = this.#tail + this.#unseen;
    this.#unseen = '';
    for (let at = 0; ;) {
      const exits = this.grammar.exits(this.#place);
      exits.lastIndex = at;
      const exit = exits.exec(text)?.[0];
      if (exit === undefined) {
        this.#tail = text.slice(Math.max(at, text.length - CARRIED));
        return;
      }
      at = exits.lastIndex;
      this.#place = this.grammar.next(this.#place, exit);
    }
  }
}

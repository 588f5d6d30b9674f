import type { Argument } from '../language/FilterRow.js';
import { FILTERS } from '../language/filters.js';
import { OUTPUT, TAGS, type TagRow } from '../language/tags.js';
import type { Range } from './Range.js';
import { readWords } from './readWords.js';
import { contentOf, isClosed, isValue, splitWords, type Word } from './Word.js';

export interface FilterWords {
  name: Word;
  /** All that follows the name, with the colon. */
  rest: Word[];
}

interface Parts {
  words: Word[];
  expression: Word[];
  head: Word[];
  filters: FilterWords[];
  remark: Word[];
}

/** The name of a tag that has none yet, so that it does not pass for an output. */
export const NAMELESS = '?';
const NONE: readonly never[] = [];
const AFTER_PIPE = /\|\s*\w+/g;

/** A tag, an output, a line of a `liquid` tag, or the code in a filter's string. */
export class Statement implements Range {
  /** The tag's name. It is empty for an output. */
  tag: string = '';
  nameStart: number;
  /** What follows the name. */
  args: Range;
  isLine: boolean = false;
  isClosed: boolean = true;
  /** What a `comment`, `raw` or the like holds. */
  content: Range | undefined;
  /** Strings whose opening or closing quote is curly or has a backslash before it. */
  misquoted: readonly Range[] = NONE;
  /** The quote for new strings, which inside a string is the other one. */
  quote: string = "'";
  #parts: Parts | undefined;
  #filterNames: readonly string[] | undefined;

  /** @param body What is inside the delimiters and their dashes. */
  constructor(
    readonly source: string,
    readonly start: number,
    readonly end: number,
    readonly body: Range,
  ) {
    this.nameStart = body.start;
    this.args = body;
  }

  /** The code in a string, which is read as the arguments of a tag. */
  static inString(source: string, string: Range & { text: string }, tag: string): Statement {
    const body = { start: string.start + 1, end: string.end - Number(isClosed(string)) };
    const quote = string.text.startsWith("'") ? '"' : "'";
    return Object.assign(new Statement(source, body.start, body.end, body), { tag, quote });
  }

  get row(): TagRow | undefined {
    return this.tag ? TAGS.get(this.tag) : OUTPUT;
  }

  get isCondition(): boolean {
    return this.row?.value === 'tested';
  }

  get isPrinting(): boolean {
    return this.row?.value === 'printed';
  }

  /** The text of its arguments. */
  get code(): string {
    return this.source.slice(this.args.start, this.args.end);
  }

  get words(): Word[] {
    return this.#read().words;
  }

  /** The value that it prints, assigns or tests, with its filters. Other tags have none. */
  get expression(): Word[] {
    return this.#read().expression;
  }

  /** The expression up to its first filter. */
  get head(): Word[] {
    return this.#read().head;
  }

  get filters(): FilterWords[] {
    return this.#read().filters;
  }

  /** Those of its filters that have an argument in one of these roles. Most statements need not be read for that. */
  filtersWith(...roles: Argument['role'][]): FilterWords[] {
    const takesOne = (name: string | undefined): boolean =>
      !!FILTERS.get(name)?.args?.some(({ role }) => roles.includes(role));
    this.#filterNames ??=
      this.code.match(AFTER_PIPE)?.map((one) => one.slice(1).trimStart()) ?? NONE;
    return this.#filterNames.some(takesOne)
      ? this.filters.filter(({ name }) => takesOne(name.text))
      : [];
  }

  /** A `#` after a value, and what follows. It was meant as a comment, and is not among the `words`. */
  get remark(): Word[] {
    return this.#read().remark;
  }

  /** The name that an `assign`, a loop or the like gives a value. A `capture` may quote it. */
  get declared(): Word | undefined {
    const [first] = this.row?.declares ? this.words : [];
    return first?.type === 'string' ? { ...first, text: contentOf(first) } : first;
  }

  #read(): Parts {
    if (this.#parts) return this.#parts;
    const all = readWords(this.source, this.args);
    const value = this.row?.value;
    const hasValue = value === 'assigned' ? all[1]?.text === '=' : !!value;
    const remarkAt = hasValue ? all.findIndex(startsRemark) : -1;
    // A slice has no spare room, and a long template keeps very many.
    const words = all.slice(0, remarkAt < 0 ? undefined : remarkAt);
    const expression = hasValue ? words.slice(value === 'assigned' ? 2 : 0) : [];
    const [head = [], ...calls] = splitWords(expression, ['|']);
    const filters = calls
      .filter(({ length }) => length)
      .map(([name, ...rest]) => ({ name: name as Word, rest }));
    return (this.#parts = {
      words,
      expression,
      head: head.slice(),
      filters,
      remark: all.slice(words.length),
    });
  }
}

export function argumentsOf({ rest }: FilterWords): Word[][] {
  return rest[0]?.text === ':' ? splitWords(rest.slice(1), [',']) : [];
}

export function endOfFilter({ name, rest }: FilterWords): number {
  return (rest.at(-1) ?? name).end;
}

function startsRemark({ text }: Word, at: number, words: readonly Word[]): boolean {
  return text === '#' && isValue(words[at - 1]) && words[at + 1]?.text !== '}';
}

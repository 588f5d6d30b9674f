/** What an author means a value to be, going by its use. A `scalar` is any that can be printed. */
export type MeantType = 'text' | 'number' | 'date' | 'list' | 'scalar';

export interface Argument {
  /** As help shows it. */
  name: string;
  type?: MeantType;
  /**
   * Absent for a plain value. A `key` is only split at its dots, and a `path` is read as code in
   * each item. An `item` names the item for the `condition` or the `expression` after it.
   */
  role?: 'sought' | 'key' | 'path' | 'item' | 'condition' | 'expression' | 'date-format';
}

/** All that an editor needs to offer a filter. */
export interface FilterHelp {
  about: string;
  /** A `sequence` is mostly a list and may be a text. What is `sized` is as often one as the other. */
  takes: MeantType | 'sequence' | 'sized' | 'object' | 'any';
  args?: readonly Argument[];
}

/** What the analysis does for a filter. `analysis/filters/readings.ts` has each. */
export type Reading =
  | ('text' | 'input' | 'replace' | 'lines' | 'uri' | 'breaks' | 'scalar' | 'xml' | 'json')
  | ('date' | 'truncate' | 'sentence' | 'split' | 'raw' | 'default' | 'size' | 'first' | 'last')
  | ('items' | 'distinct' | 'add' | 'concat' | 'slice' | 'sample' | 'map' | 'sort' | 'sum')
  | ('matches' | 'match' | 'search' | 'groups');

/** Where a filter puts the characters of its operands. `output/marks/layouts.ts` has each. */
export type Layout =
  | ('append' | 'prepend' | 'join' | 'default' | 'date' | 'truncate' | 'truncate-words')
  | ('replace' | 'replace-first' | 'replace-last' | 'start' | 'end' | 'middle' | 'slice')
  | ('no-lines' | 'one-space' | 'words' | 'breaks');

/** The memory that a filter takes while it runs. `limits/filterCosts.ts` has each. */
export type Cost = 'split' | 'sort' | 'set' | 'groups' | 'copy' | 'recode';

export interface FilterRow extends FilterHelp {
  /** What it always returns. */
  gives?: 'text' | 'number';
  reads: Reading;
  /** What becomes of escaped text, or the language that the filter itself escapes for. */
  escaping: 'kept' | 'lost' | 'xml' | 'json' | 'url';
  /** It leaves alone what is escaped already. */
  escapesOnce?: boolean;
  /** How it may break an escape code such as `&amp;`. What `searches` does so for some arguments. */
  breaksCodes?: 'cuts' | 'shortens' | 'recases' | 'searches';
  /** The entities of its input stay in its result, and mean what they do in HTML. */
  keepsEntities?: boolean;
  /** It takes a missing operand for 0 or for no text, or it is how an author deals with one. */
  missing?: 'zero' | 'empty' | 'handled';
  /** With none, the operands are looked for in the result. */
  layout?: Layout;
  cost?: Cost;
  /** Its result depends on the clock, chance or other variables. */
  varies?: boolean;
  /** It throws on malformed input. */
  mayFail?: boolean;
  /** It may hand on any input as it is. */
  passesOn?: boolean;
  /** Its result has only some items of its input. */
  picksSome?: boolean;
  /** Its result has items of its arguments too. */
  addsItems?: boolean;
  /** Its names in JavaScript, Python, Jinja, Excel and SQL, in lower case. */
  elsewhere?: string;
  /** The operators that do its work in those languages. */
  signs?: string;
  /** A function of its name has other arguments or results, from one language to the next. */
  differsElsewhere?: boolean;
}

export type FilterRows = Readonly<Record<string, FilterRow>>;

export function argument(name: string, type?: MeantType, role?: Argument['role']): Argument {
  return { name, type, role };
}

/** Whether the filter parses this argument, when it runs. */
export function isCode({ role }: Pick<Argument, 'role'>): boolean {
  return role === 'path' || role === 'condition' || role === 'expression';
}

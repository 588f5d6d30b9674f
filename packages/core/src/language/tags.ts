export interface TagRow {
  about: string;
  /** A word for each argument, as help shows it. With none, nothing may follow its name. */
  args?: string;
  /** The arguments of a plain use. */
  example?: string;
  /** Valid arguments to parse in place of broken ones. `_` stands for the name that it declares. */
  standIn?: string;
  /** What it holds, up to its end tag. */
  body?: 'liquid' | 'verbatim' | 'comment';
  /** The tags that divide its body. */
  branches?: readonly string[];
  /** What becomes of the one value, with any filters, that it has. */
  value?: 'printed' | 'tested' | 'compared' | 'assigned';
  /** What its first word names. */
  declares?: 'variable' | 'item' | 'block';
  /** The words that may follow a value. */
  keywords?: readonly string[];
  /** It writes text, and has no other effect. */
  onlyWrites?: boolean;
  /** It prints nothing, or only a count. */
  isQuiet?: boolean;
  /** It belongs inside a loop. */
  jumps?: boolean;
  /** For an author who gives it more than it takes. */
  advice?: string;
  /** Its names in other template languages, in lower case. */
  elsewhere?: string;
}

const BLOCK = { body: 'liquid', onlyWrites: true } as const;
const TESTS = {
  args: 'condition',
  standIn: '""',
  value: 'tested',
  keywords: ['and', 'or', 'contains'],
  advice: `Join whole tests with "or" or "and", as in "a == 'x' or a == 'y'".`,
} as const;
const IF = { ...BLOCK, ...TESTS, example: "name == 'Pilot'", branches: ['else', 'elsif'] };
const LIST = { args: 'item in list', example: 'item in list', standIn: '_ in ""' };
const LOOP = { ...BLOCK, ...LIST, declares: 'item' } as const;
const JUMP = {
  jumps: true,
  isQuiet: true,
  advice: 'It takes no condition. Put it inside an "if".',
};
const NAMES = { args: 'name', declares: 'variable', isQuiet: true } as const;
const COUNTS = 'It takes only a name, and counts by one. For a sum, use "assign" with';
const CALL = { args: "'file'", example: "'file'" };

/** An output is a statement as `echo` is, and has the empty name. */
export const OUTPUT: TagRow = {
  about: 'Prints a value, as an output does.',
  args: 'value',
  value: 'printed',
  onlyWrites: true,
  advice: 'An output prints one value.',
};

/** Every tag of LiquidJS, and those that divide its blocks. */
// prettier-ignore
export const TAGS: ReadonlyMap<string | undefined, TagRow> = new Map(Object.entries<TagRow>({
  '#': { onlyWrites: true, isQuiet: true, about: 'A comment, up to the end of the tag.' },
  assign: { ...NAMES, args: 'name = value', example: 'title = name', standIn: '_ = nil',
    value: 'assigned', advice: 'An "assign" sets one variable to one value. For a list, use "split".',
    about: 'Gives a value a name, for the rest of the template.' },
  block: { args: 'name', body: 'liquid', declares: 'block',
    about: 'Marks a part that a layout shows, or that a template replaces.' },
  break: { ...JUMP, about: 'Leaves the loop.' },
  capture: { ...NAMES, example: 'title', standIn: '_', body: 'liquid',
    advice: 'A "capture" takes only a name, and holds what is printed up to "endcapture".',
    about: 'Keeps the text up to "endcapture" under a name, and prints nothing.' },
  case: { ...BLOCK, args: 'value', example: 'name', standIn: '""', value: 'compared',
    branches: ['when', 'else'], about: 'Runs each "when" that equals the value, or else the "else".' },
  comment: { body: 'comment', onlyWrites: true, isQuiet: true,
    about: 'Leaves out everything up to "endcomment".' },
  continue: { ...JUMP, about: 'Goes on to the next item of the loop.' },
  cycle: { args: 'a, b', example: "'odd', 'even'",
    about: 'Prints the next of its values each time that it runs.' },
  decrement: { ...NAMES, advice: `${COUNTS} "minus".`,
    about: 'Takes one from a counter, and prints it.' },
  echo: OUTPUT,
  else: { advice: 'It takes no condition. Use "elsif", or "when" in a "case".',
    about: 'Runs when no earlier branch did, or when a loop has no items.' },
  elsif: { ...TESTS, elsewhere: 'elif elseif else_if else-if',
    about: 'Runs when no earlier branch did and its condition is true.' },
  for: { ...LOOP, branches: ['else'], keywords: ['limit:', 'offset:', 'reversed'],
    elsewhere: 'foreach', about: 'Repeats its body for each item. It takes limit, offset and reversed.' },
  if: { ...IF, about: 'Runs its body when the condition is true. Empty text and 0 count as true.' },
  include: { ...CALL, keywords: ['with'],
    about: "Prints another template, which sees and can change this one's variables." },
  increment: { ...NAMES, advice: `${COUNTS} "plus".`, about: 'Prints a counter, and adds one to it.' },
  layout: { ...CALL, about: 'Prints this template inside another.' },
  liquid: { onlyWrites: true, about: 'Holds one tag on each line, with no delimiters.' },
  raw: { body: 'verbatim', onlyWrites: true,
    about: 'Prints everything up to "endraw" as it is written.' },
  render: { ...CALL, args: "'file', name: value", keywords: ['with', 'for', 'as'],
    about: 'Prints another template, with the values that it is given.' },
  tablerow: { ...LOOP, keywords: ['cols:', 'limit:', 'offset:'],
    about: 'Repeats its body in the cells of an HTML table.' },
  unless: { ...IF, about: 'Runs its body when the condition is false.' },
  when: { args: 'value', example: "'Pilot'", standIn: '0',
    about: 'Runs when the value of the "case" equals one of these.' },
}));

/** The tags that only the block around them knows: its branches, and then its end. */
export const INNER_TAGS: ReadonlySet<string> = new Set([
  ...[...TAGS.values()].flatMap(({ branches = [] }) => branches),
  ...[...TAGS].flatMap(([name, { body }]) => (body ? `end${name}` : [])),
]);

export function isLoop(tag: string | undefined): boolean {
  return TAGS.get(tag)?.declares === 'item';
}

export function callsPartial(name: string | undefined): name is 'include' | 'render' | 'layout' {
  return name === 'include' || name === 'render' || name === 'layout';
}

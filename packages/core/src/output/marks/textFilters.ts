import { escapeRegExp } from '../../liquidjs/syntax.js';
import { Marked, rangesOf } from './Marked.js';

export interface TextCall {
  input: Marked;
  /** The input as a list. */
  items(): Marked[];
  /** An argument as it prints, or nothing if it is absent or nil. */
  argument(index: number): Marked | undefined;
  result: string;
}

type Range = [start: number, end: number];
type Row = (call: TextCall) => Marked;

const EMPTY = new Marked([]);
const SPACE = Marked.of(' ', 'data');

/**
 * Where LiquidJS's text filters put the characters of their operands. The filter itself always
 * makes the result. If a row here gives a different text, its marks are not used.
 */
export const TEXT_FILTERS: Readonly<Record<string, Row>> = {
  append: ({ input, argument }) => Marked.join([input, argument(0) ?? EMPTY]),
  prepend: ({ input, argument }) => Marked.join([argument(0) ?? EMPTY, input]),
  join: ({ items, argument }) => Marked.join(items(), argument(0) ?? SPACE),
  default: ({ input, argument, result }) =>
    input.text === result ? input : (argument(0) ?? EMPTY),

  replace: replacing((all) => all),
  replace_first: replacing((all) => all.slice(0, 1)),
  replace_last: replacingLast(1),
  remove: ({ input, argument }) => Marked.join(input.around(occurrences(input, argument(0)))),
  remove_first: ({ input, argument }) =>
    Marked.join(input.around(occurrences(input, argument(0)).slice(0, 1))),
  remove_last: replacingLast(-1),
  strip_newlines: ({ input }) => replaced(input, /\r?\n/g, EMPTY),
  normalize_whitespace: ({ input }) => replaced(input, /\s+/g, SPACE),
  squish: ({ input }) => Marked.join(words(input), SPACE),
  newline_to_br: ({ input }) =>
    replaced(
      input,
      /\r?\n/g,
      Marked.join([Marked.of('<br />', 'argument'), Marked.of('\n', 'data')]),
    ),

  first: ({ input, result }) => input.slice(0, result.length),
  last: suffix,
  lstrip: suffix,
  rstrip: ({ input, result }) => input.slice(0, result.length),
  strip: ({ input, result }) => part(input, input.text.indexOf(result), result),
  slice: ({ input, argument, result }) => {
    // LiquidJS counts characters, not UTF-16 units.
    const before = Array.from(input.text).slice(0, Number(argument(0)?.text));
    return part(input, before.join('').length, result);
  },
  truncate: (call) => shortened(call, call.input),
  truncatewords: (call) => shortened(call, Marked.join(words(call.input), SPACE)),

  // A date adds only digits and names to its format.
  date: ({ input, argument, result }) =>
    result === input.text ? input : Marked.of(result, argument(0)?.pieces[0]?.author ?? 'data'),
};

/** The parts that `split` makes. */
export function splitMarked(input: Marked, separator: Marked | undefined): Marked[] {
  return separator?.text === ' ' ? words(input) : input.around(occurrences(input, separator));
}

function occurrences({ text }: Marked, sought: Marked = EMPTY): Range[] {
  // An empty text stands between every two characters.
  const pattern = sought.text ? escapeRegExp(sought.text) : '(?<=[^])(?=[^])';
  return rangesOf(text, new RegExp(pattern, 'g'));
}

function replaced(input: Marked, pattern: RegExp, replacement: Marked): Marked {
  return Marked.join(input.around(rangesOf(input.text, pattern)), replacement);
}

function replacing(choose: (all: Range[]) => Range[]): Row {
  return ({ input, argument }) =>
    Marked.join(input.around(choose(occurrences(input, argument(0)))), argument(1));
}

/** @param replacementAt The argument that takes its place, if there is one. */
function replacingLast(replacementAt: number): Row {
  return ({ input, argument }) => {
    const { text: sought } = argument(0) ?? EMPTY;
    const start = input.text.lastIndexOf(sought);
    if (start < 0) return input;
    return Marked.join(input.around([[start, start + sought.length]]), argument(replacementAt));
  };
}

function words(input: Marked): Marked[] {
  return input.cut(rangesOf(input.text, /\S+/g));
}

function part(input: Marked, start: number, result: string): Marked {
  return input.slice(start, start + result.length);
}

function suffix({ input, result }: TextCall): Marked {
  return part(input, input.text.length - result.length, result);
}

function shortened({ input, argument, result }: TextCall, kept: Marked): Marked {
  if (result === input.text) return input;
  const ellipsis = argument(1) ?? Marked.of('...', 'data');
  return Marked.join([kept.slice(0, result.length - ellipsis.text.length), ellipsis]);
}

import type { Layout } from '../../language/FilterRow.js';
import { escapeRegExp } from '../../patterns.js';
import { Marked, rangesOf } from './Marked.js';

export interface TextCall {
  input: Marked;
  /** The input as a list. */
  items(): Marked[];
  /** An argument as it prints, or nothing if it is absent, nil, or more than the filter takes. */
  argument(index: number): Marked | undefined;
  result: string;
}

type Range = [start: number, end: number];
type Tracer = (call: TextCall) => Marked;

const EMPTY = new Marked([]);
const SPACE = Marked.of(' ', 'data');

/**
 * Where LiquidJS's text filters put the characters of their operands. The filter itself always
 * makes the result. If a layout gives a different text, its marks are not used.
 */
export const LAYOUTS: Readonly<Record<Layout, Tracer>> = {
  append: ({ input, argument }) => Marked.join([input, argument(0) ?? EMPTY]),
  prepend: ({ input, argument }) => Marked.join([argument(0) ?? EMPTY, input]),
  join: ({ items, argument }) => Marked.join(items(), argument(0) ?? SPACE),
  default: ({ input, argument, result }) =>
    input.text === result ? input : (argument(0) ?? EMPTY),

  replace: replacing((all) => all),
  'replace-first': replacing((all) => all.slice(0, 1)),
  'replace-last': replacingLast,

  'no-lines': ({ input }) => replaced(input, /\r?\n/g, EMPTY),
  'one-space': ({ input }) => replaced(input, /\s+/g, SPACE),
  words: ({ input }) => Marked.join(words(input), SPACE),
  breaks: ({ input }) =>
    replaced(
      input,
      /\r?\n/g,
      Marked.join([Marked.of('<br />', 'argument'), Marked.of('\n', 'data')]),
    ),

  start: ({ input, result }) => input.slice(0, result.length),
  end: ({ input, result }) => part(input, input.text.length - result.length, result),
  middle: ({ input, result }) => part(input, input.text.indexOf(result), result),
  slice: ({ input, argument, result }) => {
    // LiquidJS counts characters, not UTF-16 units.
    const before = Array.from(input.text).slice(0, Number(argument(0)?.text));
    return part(input, before.join('').length, result);
  },
  truncate: (call) => shortened(call, call.input),
  'truncate-words': (call) => shortened(call, Marked.join(words(call.input), SPACE)),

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

function replacing(choose: (all: Range[]) => Range[]): Tracer {
  return ({ input, argument }) =>
    Marked.join(input.around(choose(occurrences(input, argument(0)))), argument(1));
}

function replacingLast({ input, argument }: TextCall): Marked {
  const { text: sought } = argument(0) ?? EMPTY;
  const start = input.text.lastIndexOf(sought);
  if (start < 0) return input;
  return Marked.join(input.around([[start, start + sought.length]]), argument(1));
}

function words(input: Marked): Marked[] {
  return input.cut(rangesOf(input.text, /\S+/g));
}

function part(input: Marked, start: number, result: string): Marked {
  return input.slice(start, start + result.length);
}

function shortened({ input, argument, result }: TextCall, kept: Marked): Marked {
  if (result === input.text) return input;
  const ellipsis = argument(1) ?? Marked.of('...', 'data');
  return Marked.join([kept.slice(0, result.length - ellipsis.text.length), ellipsis]);
}

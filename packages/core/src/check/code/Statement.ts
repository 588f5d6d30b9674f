import type { Liquid } from 'liquidjs';
import { builtInFilterName, handlerOf } from '../../liquidjs/builtIns.js';
import type { Range } from '../../syntax/Range.js';
import { readWords } from '../../syntax/readWords.js';
import { splitWords, type Word } from '../../syntax/Word.js';

/** A tag, an output, a line of a `liquid` tag, or the expression in a filter's string. */
export interface Place extends Range {
  /** The tag's name. It is empty for an output. */
  tag: string;
  nameStart: number;
  /** What follows the name. */
  args: Range;
  isLine?: boolean;
}

export interface FilterWords {
  name: Word;
  /** All that follows the name, with the colon. */
  rest: Word[];
}

export interface Statement extends Place {
  liquid: Liquid;
  words: Word[];
  /** The value that it prints, assigns or tests, with its filters. Other tags have none. */
  expression: Word[];
  /** The expression up to its first filter. */
  head: Word[];
  filters: FilterWords[];
  isCondition: boolean;
  /** The quote for new strings, which inside a string is the other one. */
  quote: string;
}

export const CONDITION_TAGS: readonly string[] = ['if', 'elsif', 'unless'];
const VALUE_TAGS = ['', 'echo', 'case', ...CONDITION_TAGS];

export function readStatement(text: string, place: Place, liquid: Liquid, quote = "'"): Statement {
  const { tag, start, end, nameStart, args, isLine } = place;
  const words = readWords(text, args);
  let expression = VALUE_TAGS.includes(tag) ? words : [];
  if (tag === 'assign' && words[1]?.text === '=') expression = words.slice(2);
  const [head = [], ...calls] = splitWords(expression, ['|']);
  const filters: FilterWords[] = [];
  for (const [name, ...rest] of calls) if (name) filters.push({ name, rest });
  const isCondition = CONDITION_TAGS.includes(tag);
  return {
    tag,
    start,
    end,
    nameStart,
    args,
    isLine,
    liquid,
    words,
    expression,
    head,
    filters,
    isCondition,
    quote,
  };
}

/** LiquidJS's own name for a filter. It is empty for an unknown one, or the application's. */
export function stockNameOf({ name }: FilterWords, { filters }: Liquid): string {
  const filter = filters[name.text];
  return (filter && builtInFilterName(handlerOf(filter))) ?? '';
}

export function argumentsOf({ rest }: FilterWords): Word[][] {
  return rest[0]?.text === ':' ? splitWords(rest.slice(1), [',']) : [];
}

import { defaultOperators } from 'liquidjs';
import { arithmetic } from './habits/arithmetic.js';
import { backticks, bareArgument, barePhrase, curlyQuotes } from './habits/bareText.js';
import { call } from './habits/calls.js';
import { filterInCondition, filterPunctuation } from './habits/filterCalls.js';
import { foreignNot, foreignOperator } from './habits/operators.js';
import { parentheses } from './habits/parentheses.js';
import { assignment, loopHead, loopOption } from './habits/tagArguments.js';
import {
  fallback,
  foreignPath,
  inlineChoice,
  lineEnding,
  nestedBraces,
  trailingComment,
} from './habits/values.js';
import { wordTest } from './habits/wordTests.js';
import { invisibleInCode } from './invisibleCharacters.js';
import type { Mistake } from './Mistake.js';
import type { Statement } from './Statement.js';
import { whenValues } from './whenValues.js';

/** Each relies on those before it having found nothing. */
const FINDERS: readonly ((statement: Statement) => Mistake | undefined)[] = [
  invisibleInCode,
  curlyQuotes,
  backticks,
  nestedBraces,
  trailingComment,
  bareArgument,
  assignment,
  loopHead,
  loopOption,
  whenValues,
  inlineChoice,
  lineEnding,
  wordTest,
  foreignPath,
  call,
  filterInCondition,
  fallback,
  arithmetic,
  filterPunctuation,
  parentheses,
  foreignOperator,
  foreignNot,
  barePhrase,
];

/** The first thing in a statement that LiquidJS cannot read, or reads as something else. */
export function findHabit(statement: Statement): Mistake | undefined {
  if (usesOwnOperator(statement)) return undefined;
  for (const find of FINDERS) {
    const found = find(statement);
    if (found) return apartFromName(found, statement);
  }
  return undefined;
}

/** In `if(a)`, the parenthesis is all that ends the tag's name. */
function apartFromName(found: Mistake, { args, nameStart }: Statement): Mistake {
  const [first, ...rest] = found.fix ?? [];
  if (first?.start !== args.start || args.start === nameStart) return found;
  return { ...found, fix: [{ ...first, text: ` ${first.text}` }, ...rest] };
}

/** An application may have made `in` or `+` an operator. */
function usesOwnOperator({ liquid, words }: Statement): boolean {
  const { operators } = liquid.options;
  if (operators === defaultOperators) return false;
  const own = Object.keys(operators).filter((name) => !Object.hasOwn(defaultOperators, name));
  return own.some((name) => words.some(({ text }) => text === name.split(' ')[0]));
}

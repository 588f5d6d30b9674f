import type { Template } from 'liquidjs';
import { callsPartial } from '../../language/tags.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { flagsOf, unreadStart } from '../../liquidjs/tagFields.js';
import { rangeOf } from '../../syntax/Range.js';
import { isName, isOneOf, isValue, textOf, type Word } from '../../syntax/Word.js';
import { edit, mistake, shown, type Mistake } from './Mistake.js';
import type { Statement } from './Statement.js';

const ASSIGN_FIRST =
  'An argument is one plain value: first assign the result to a variable, and pass that.';
const WHOLE_TESTS = `Join whole tests with "or" or "and", as in "a == 'x' or a == 'y'".`;
const ADVICE: Readonly<Record<string, string>> = {
  assign: 'An "assign" sets one variable to one value. For a list, use "split".',
  capture: 'A "capture" takes only a name, and holds what is printed up to "endcapture".',
  increment: 'It takes only a name, and counts by one. For a sum, use "assign" with "plus".',
  decrement: 'It takes only a name, and counts by one. For a sum, use "assign" with "minus".',
  break: 'It takes no condition. Put it inside an "if".',
  continue: 'It takes no condition. Put it inside an "if".',
  else: 'It takes no condition. Use "elsif", or "when" in a "case".',
};
/** They are taken for the names of arguments with no value. */
const MISPLACED = ['and', 'or', 'contains', 'not', 'with', 'for', 'as', 'if', '-'];

/** What LiquidJS leaves unread at the end of a tag that it accepts. */
export function droppedArguments(
  statement: Statement,
  node: Template | undefined,
): Mistake | undefined {
  const { tag, words, isCondition } = statement;
  if (node && callsPartial(builtInName(node))) return droppedFromPartial(statement, node);
  let dropped: Word[];
  if (['break', 'continue', 'else'].includes(tag)) dropped = words;
  else if (['capture', 'increment', 'decrement'].includes(tag)) dropped = words.slice(1);
  else dropped = afterValue(statement);
  const isOutput = tag === '' || tag === 'echo';
  if (isOutput && dropped.length) return ignores(dropped, 'An output prints one value.');
  if (!dropped.some(isValue)) return undefined;
  const advice = isCondition ? WHOLE_TESTS : (ADVICE[tag] ?? 'It takes one value.');
  return ignores(dropped, advice);
}

function ignores(dropped: readonly Word[], advice: string): Mistake {
  return mistake(
    'stray-token',
    rangeOf(dropped),
    `LiquidJS ignores ${shown(textOf(dropped))} here. ${advice}`,
  );
}

/** An expression ends at a comma, unless that is between the arguments of a filter. */
function afterValue({ expression }: Statement): Word[] {
  let isInArguments = false;
  let depth = 0;
  for (const [at, { text }] of expression.entries()) {
    if (text === '(') depth++;
    if (depth) {
      if (text === ')') depth--;
      continue;
    }
    if (text === '|' || text === ':') isInArguments = text === ':';
    if (text === ')' || (text === ',' && !isInArguments)) return expression.slice(at);
  }
  return [];
}

function droppedFromPartial({ words, liquid }: Statement, node: Template): Mistake | undefined {
  const { jekyllInclude, keyValueSeparator } = liquid.options;
  const name = builtInName(node);
  const flags = flagsOf(node);
  const from = unreadStart(node);
  const misplaced = words.findLast((word) => isOneOf(word, MISPLACED) && flags.includes(word.text));
  if (misplaced && misplaced.start < from) {
    const advice = isOneOf(misplaced, ['with', 'for', 'as'])
      ? 'Put "with", "for" and "as" straight after the name of the partial. Only "render" takes "for" and "as".'
      : ASSIGN_FIRST;
    return mistake(
      'stray-token',
      misplaced,
      `LiquidJS reads "${misplaced.text}" as the name of an argument. ${advice}`,
    );
  }
  const dropped = words.filter(({ end }) => end > from);
  const [first] = dropped;
  if (!first || !dropped.some(isValue)) return undefined;

  const separator = name === 'include' && jekyllInclude ? '=' : keyValueSeparator;
  const isWrongSeparator = (word: Word, at: number): boolean =>
    isOneOf(word, ['=', ':']) &&
    word.text !== separator &&
    isName(words[at - 1]) &&
    isValue(words[at + 1]);
  const pair = (key: string, value: string): string =>
    `${key}${separator}${separator === ':' ? ' ' : ''}${value}`;
  const firstAt = words.indexOf(first);
  if (isWrongSeparator(first, firstAt)) {
    const fix = words.flatMap((word, at) => {
      const [key, , value] = isWrongSeparator(word, at) ? words.slice(at - 1, at + 2) : [];
      return key && value ? [edit(rangeOf([key, value]), pair(key.text, value.text))] : [];
    });
    const found = ignores(
      dropped,
      `An argument takes its value after "${separator}". Write ${shown(fix[0]?.text ?? '')}.`,
    );
    return { ...found, fix: dropped.some(({ text }) => text === '|') ? undefined : fix };
  }
  if (first.text === ',') return ignores(dropped, 'Remove the second comma.');
  if (firstAt === 0) return ignores(dropped, 'Put the name of the partial in quotes.');
  return ignores(
    dropped,
    isValue(first)
      ? `Each argument has a name, as in ${shown(pair('name', first.text))}.`
      : ASSIGN_FIRST,
  );
}

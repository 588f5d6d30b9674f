import type { Liquid, Template } from 'liquidjs';
import { callsPartial } from '../../language/tags.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { flagsOf, unreadStart } from '../../liquidjs/tagFields.js';
import { isName, isOneOf, isValue } from '../../syntax/Word.js';
import type { Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { edit, mistake, shown } from '../shared/Mistake.js';

const ASSIGN_FIRST =
  'An argument is one plain value: first assign the result to a variable, and pass that.';
/** They are taken for the names of arguments with no value. */
const MISPLACED = ['and', 'or', 'contains', 'not', 'with', 'for', 'as', 'if', '-'];

/** What LiquidJS leaves unread at the end of a tag that it accepts. */
export function droppedArguments(
  statement: Statement,
  { tree, liquid }: TemplateFile,
): Mistake | undefined {
  const node = tree.nodes.get(statement.start);
  const found =
    node && callsPartial(builtInName(node))
      ? droppedFromPartial(statement, node, liquid)
      : droppedFromOther(statement);
  return found && { ...found, isSymptom: true };
}

function droppedFromOther(statement: Statement): Mistake | undefined {
  const { row, words, isPrinting } = statement;
  let dropped = afterValue(statement);
  if (row?.advice && !row.value) dropped = words.slice(row.args ? 1 : 0);
  const isLost = isPrinting ? dropped.length > 0 : dropped.some(isValue);
  return isLost ? ignores(dropped, row?.advice ?? 'It takes one value.') : undefined;
}

function ignores(dropped: readonly Word[], advice: string): Mistake {
  return mistake(dropped, `LiquidJS ignores ${shown(dropped)} here. ${advice}`);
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

function droppedFromPartial(
  { words }: Statement,
  node: Template,
  liquid: Liquid,
): Mistake | undefined {
  const { jekyllInclude, keyValueSeparator } = liquid.options;
  const name = builtInName(node);
  const flags = flagsOf(node);
  const from = unreadStart(node);
  const misplaced = words.findLast((word) => isOneOf(word, MISPLACED) && flags.includes(word.text));
  if (misplaced && misplaced.start < from) {
    const advice = isOneOf(misplaced, ['with', 'for', 'as'])
      ? 'Put "with", "for" and "as" straight after the name of the partial. Only "render" takes "for" and "as".'
      : ASSIGN_FIRST;
    const message = `LiquidJS reads "${misplaced.text}" as the name of an argument. ${advice}`;
    return mistake(misplaced, message);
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
      return key && value ? [edit([key, value], pair(key.text, value.text))] : [];
    });
    const advice = `An argument takes its value after "${separator}". Write ${shown(fix[0]?.text ?? '')}.`;
    const found = ignores(dropped, advice);
    // With no quotes around the name, it may be right for a generator that the config does not describe.
    const isGuess = separator === '=' || words[0]?.type !== 'string';
    return { ...found, isGuess, fix: dropped.some(({ text }) => text === '|') ? undefined : fix };
  }
  if (first.text === ':' && firstAt === 1) {
    const found = ignores(dropped, 'A comma follows the name of a partial, and not a colon.');
    return { ...found, fix: [edit(first, ',')] };
  }
  if (first.text === ',') return ignores(dropped, 'Remove the second comma.');
  if (firstAt === 0) return ignores(dropped, 'Put the name of the partial in quotes.');
  if (!isValue(first)) return ignores(dropped, ASSIGN_FIRST);
  return ignores(dropped, `Each argument has a name, as in ${shown(pair('name', first.text))}.`);
}

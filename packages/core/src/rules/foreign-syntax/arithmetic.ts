import { FILTERS } from '../../language/filters.js';
import { isLoop } from '../../language/tags.js';
import { rangeOf } from '../../syntax/Range.js';
import { isValue, splitWords, textOf } from '../../syntax/Word.js';
import type { Mistake, Statement, Word } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { assignFirst, mistake, rewrite, shown } from '../shared/Mistake.js';

export const FILTER_OF_SIGN = byWord(
  Object.fromEntries([...FILTERS].flatMap(([name, { signs }]) => (signs ? [[name, signs]] : []))),
);
/** Other languages work these out before a sum. */
const TAKEN_FIRST = ['times', 'divided_by', 'modulo'];
/** `list.size-1`. Liquid allows a hyphen in a name, but here it can only be a minus. */
const GLUED_MINUS = /^(forloop\.\w+|.+\.size)-(\d+)$/;
const CAPITALISED = /^[A-Z][a-z]+$/;

interface Step {
  sign: string;
  filter: string;
  operand: Word;
  /** How many words it takes: `+1` is one. */
  length: number;
}

interface Sum {
  first: Word;
  steps: readonly Step[];
  words: readonly Word[];
  /** Nothing but a filter follows it. */
  isLast: boolean;
}

/** `a + 1` and its like, which Liquid writes with filters. */
export function arithmetic(statement: Statement): Mistake | undefined {
  const { tag, expression, words, isCondition } = statement;
  const isInLoopHead = isLoop(tag);
  for (const [index, part] of splitWords(isInLoopHead ? words : expression, ['|']).entries()) {
    for (const [at, word] of part.entries()) {
      const inKey = word.keys?.map((key) => describe(key, 0, false)).find(Boolean);
      // After a filter with arguments, the sum may be meant as one of them.
      const isInPlace = !isInLoopHead && !isCondition && at === 0;
      if (inKey) return { ...inKey, isDropped: true };
      const found = describe(part, at, isInPlace, isCondition);
      // `truncate -1` lacks its colon, and `a is -1` has an operator that is a word.
      const isName = at === 0 ? index > 0 : !isInLoopHead && isValue(part[at - 1]);
      const isArgument = isName && part[at + 1]?.type === 'number';
      if (found && !isArgument) return found;
    }
  }
  return undefined;
}

/** @param isInPlace Filters may stand where the sum does. */
function describe(
  words: readonly Word[],
  at: number,
  isInPlace: boolean,
  isCondition = false,
): Mistake | undefined {
  const first = words[at];
  if (!isValue(first)) return undefined;
  const [, count, less] = first.text.includes('-') ? (GLUED_MINUS.exec(first.text) ?? []) : [];
  if (count) {
    const cause = `Liquid reads ${shown(first.text)} as one name.`;
    const form = `${count} | minus: ${less}`;
    // Data may have a key such as `size-1`.
    const isGuess = !count.startsWith('forloop.');
    return isInPlace
      ? { ...rewrite(first, cause, form, words.length === 1), isGuess }
      : assignFirst(first, cause, form);
  }
  // In a condition, `&` is for `and`.
  if (isCondition && words[at + 1]?.text === '&') return undefined;
  const steps: Step[] = [];
  let end = at + 1;
  for (let step = stepAt(words, end); step; step = stepAt(words, end)) {
    steps.push(step);
    end += step.length;
  }
  if (!steps.length) return undefined;
  const sum = { first, steps, words: words.slice(at, end), isLast: end === words.length };
  return mayBeOneName(sum) ? explainName(sum) : explainSum(sum, isInPlace);
}

/** `tags.Audio / Video` is more likely a name with a sign in it than a division. */
function mayBeOneName({ first, steps }: Sum): boolean {
  return first.text.includes('.') && steps.every(({ operand }) => CAPITALISED.test(operand.text));
}

function explainName({ first, steps: [step], words }: Sum): Mistake {
  const name = textOf(words).slice(first.text.lastIndexOf('.') + 1);
  const advice = `If it is a part of the name, write ['${name}']. Otherwise use the filter "${step?.filter}".`;
  return mistake(words, `Liquid has no operator "${step?.sign}". ${advice}`);
}

function explainSum({ first, steps, words, isLast }: Sum, isInPlace: boolean): Mistake {
  const range = rangeOf(words);
  const cause = `Liquid has no operator "${steps[0]?.sign}": it works out values with filters.`;
  const operands = [first, ...steps.map(({ operand }) => operand)];
  const hasText = operands.some(({ type }) => type === 'string');
  const hasNumber = operands.some(({ type }) => type === 'number');
  const filters = steps.map(({ filter }) => (filter === 'plus' && hasText ? 'append' : filter));
  const calls = steps.map(({ operand }, at) => `${filters[at]}: ${operand.text}`);
  const form = [first.text, ...calls].join(' | ');

  if (hasProductAfterSum(filters)) {
    const advice = `Filters run from the left, so ${shown(form)} is not ${shown(words)}: first assign the result of each multiplication or division.`;
    return mistake(range, `${cause} ${advice}`);
  }
  if (!isInPlace) return assignFirst(range, cause, form);
  if (!hasText && !hasNumber && filters.every((filter) => filter === 'plus')) {
    return mistake(range, `${cause} Write ${shown(form)} for numbers, or use "append" for text.`);
  }
  const isMixed = hasText && (hasNumber || filters.some((filter) => filter !== 'append'));
  return rewrite(range, cause, form, isLast && !isMixed);
}

function hasProductAfterSum(filters: readonly string[]): boolean {
  const areProducts = filters.map((filter) => TAKEN_FIRST.includes(filter));
  return areProducts.some((isProduct, at) => isProduct && areProducts[at - 1] === false);
}

function stepAt(words: readonly Word[], at: number): Step | undefined {
  const word = words[at];
  if (!word) return undefined;
  const isSigned = word.type === 'number' && /^[-+]/.test(word.text);
  const sign = isSigned ? word.text.charAt(0) : word.text;
  const operand = isSigned ? { ...word, text: word.text.slice(1) } : words[at + 1];
  const filter = FILTER_OF_SIGN.get(sign);
  return filter && isValue(operand)
    ? { sign, filter, operand, length: isSigned ? 1 : 2 }
    : undefined;
}

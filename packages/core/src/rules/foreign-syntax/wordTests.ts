import { ownValue } from '../../objects.js';
import { rangeOf } from '../../syntax/Range.js';
import { closerOf, isLiteral, isValue, splitWords } from '../../syntax/Word.js';
import type { Mistake, Statement, Word } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { mistake, rewrite, shown } from '../shared/Mistake.js';
import { isJoiner } from './operators.js';

/** What follows `is`, as an operator and a value. */
const STATES: Readonly<Record<string, [isEqual: boolean, value: string]>> = {
  defined: [false, 'nil'],
  undefined: [true, 'nil'],
  none: [true, 'nil'],
  null: [true, 'nil'],
  nil: [true, 'nil'],
  empty: [true, 'empty'],
  blank: [true, 'blank'],
  true: [true, 'true'],
  false: [true, 'false'],
};

const SLICE_FIRST = 'Use "contains", or assign a "slice" of the text and compare that.';
const ADVICE = byWord({
  [SLICE_FIRST]: 'like matches startswith starts_with starts endswith ends_with ends',
  'Compare twice, as in "n >= 1 and n <= 5".': 'between',
  'Use "contains", with "not" before the test, as in "not a contains b".': 'does',
  'Test the value alone, or write "!= nil".': 'exists',
});

/** `in`, `is`, `like` and other tests that are words. */
export function wordTest({ head, isCondition }: Statement): Mistake | undefined {
  if (!isCondition) return undefined;
  for (const [at, subject] of head.entries()) {
    if (!isValue(subject) || (at && !isJoiner(head[at - 1]) && head[at - 1]?.text !== 'not'))
      continue;
    const isNegated = head[at + 1]?.text.toLowerCase() === 'not';
    const testAt = at + (isNegated ? 2 : 1);
    const test = head[testAt];
    if (test?.type !== 'path') continue;
    const name = test.text.toLowerCase();
    if (name === 'in') return membership(head, subject, testAt, isNegated);
    if (name === 'is') return identity(subject, head.slice(testAt));
    const advice = ADVICE.get(name);
    if (advice) return mistake(test, `Liquid has no operator "${test.text}". ${advice}`);
  }
  return undefined;
}

function membership(
  head: readonly Word[],
  subject: Word,
  testAt: number,
  isNegated: boolean,
): Mistake | undefined {
  const cause = 'Liquid has no operator "in".';
  const list = head[testAt + 1];
  if (!list) return undefined;
  const close = list.text === '(' ? closerOf(head, testAt + 1) : testAt + 1;
  const range = rangeOf([subject, head[close] ?? list]);
  const written = list.text.startsWith('[') ? list.keys?.[0] : undefined;
  const items = list.text === '(' ? head.slice(testAt + 2, close) : written;
  if (!items) {
    const form = `${isNegated ? 'not ' : ''}${list.text} contains ${subject.text}`;
    return rewrite(range, cause, form, isValue(list) && endsClause(head[close + 1]));
  }
  const values = splitWords(items, [',']);
  const form = values
    .map(([value]) => `${subject.text} ${isNegated ? '!=' : '=='} ${value?.text ?? '…'}`)
    .join(isNegated ? ' and ' : ' or ');
  // Beside other tests, the new ones would be grouped with the wrong neighbours.
  const isAlone = head[0] === subject && close === head.length - 1;
  return rewrite(range, cause, form, isAlone && values.every((one) => one.length === 1));
}

function identity(subject: Word, [is, ...rest]: readonly Word[]): Mistake | undefined {
  const isNegated = rest[0]?.text.toLowerCase() === 'not';
  const [value, next] = isNegated ? rest.slice(1) : rest;
  if (!is || !isValue(value)) return undefined;
  const cause = `Liquid has no operator "${is.text}".`;
  const state = ownValue(STATES, value.text.toLowerCase());
  if (!state && !isLiteral(value)) {
    return mistake(is, `${cause} Compare with ${shown(isNegated ? '!=' : '==')}.`);
  }
  const [isEqual, meant] = state ?? [true, value.text];
  const form = `${subject.text} ${isEqual === isNegated ? '!=' : '=='} ${meant}`;
  return rewrite([subject, value], cause, form, endsClause(next));
}

function endsClause(word: Word | undefined): boolean {
  return !word || isJoiner(word);
}

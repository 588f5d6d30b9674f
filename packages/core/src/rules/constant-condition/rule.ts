import type { Liquid } from 'liquidjs';
import {
  COMPARISONS,
  contentOf,
  isLiteral,
  isOneOf,
  isValue,
  splitWords,
  textOf,
} from '../../syntax/Word.js';
import type { Mistake, RuleDefinition, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { edit, mistake, shown } from '../shared/Mistake.js';

const JOINERS = ['and', 'or'];

export const constantCondition: RuleDefinition = {
  name: 'constant-condition',
  about: 'A condition, or a part of one, has the same result whatever the data.',
  severity: 'error',
  mistakes: [constantTest],
};

function constantTest(statement: Statement, { liquid }: TemplateFile): Mistake | undefined {
  if (!statement.isCondition) return undefined;
  const { head, filters } = statement;
  if (filters.length) {
    const isCount =
      filters.at(-1)?.name.text === 'size' &&
      !filters.at(-1)?.rest.length &&
      !liquid.options.jsTruthy;
    const message =
      'This is always true, since in Liquid 0 is true too. First assign the size, and test "> 0".';
    return isCount ? mistake(statement.expression, message) : undefined;
  }
  const tests = splitWords(head, JOINERS);
  const joiners = new Set(head.filter((word) => isOneOf(word, JOINERS)).map(({ text }) => text));
  const [joiner] = joiners.size === 1 ? joiners : [];
  return (
    shortenedTest(tests, joiner) ??
    tests.map((test) => onlyFixedText(test, liquid)).find(Boolean) ??
    (joiner ? contradiction(tests, joiner) : undefined)
  );
}

function isComparison(test: readonly Word[]): test is [Word, Word, Word] {
  return test.length === 3 && isValue(test[0]) && isOneOf(test[1], COMPARISONS) && isValue(test[2]);
}

function isBareValue([first, second]: readonly Word[]): boolean {
  return !second && (isLiteral(first) || isOneOf(first, ['nil', 'null', 'empty', 'blank']));
}

function lacksSubject(test: readonly Word[]): boolean {
  return test.length === 2 && isOneOf(test[0], COMPARISONS) && isValue(test[1]);
}

/**
 * `a == 'x' or 'y'`, and `a > 1 and < 5`.
 * @param joiner What joins the tests, if it is always the same word.
 */
function shortenedTest(tests: readonly Word[][], joiner: string | undefined): Mistake | undefined {
  const isShortened = (test: readonly Word[]): boolean => isBareValue(test) || lacksSubject(test);
  const at = tests.findIndex(isShortened);
  const short = tests[at];
  if (!short || tests.length === 1) return undefined;
  const truth = isOneOf(short[0], ['nil', 'null']) ? 'false' : 'true';
  const cause = lacksSubject(short)
    ? `${shown(short)} has no value on its left, so it does not test what was meant.`
    : `${short[0]?.text} is tested alone here, and is always ${truth}.`;
  const model = tests[at - 1] ?? [];
  if (!isComparison(model)) {
    const message = `${cause} Each side of "and" or "or" is a whole test, as in "a == 'x' or a == 'y'".`;
    return mistake(short, message);
  }
  const [subject, { text: operator }] = model;
  const next = tests.findIndex((test, index) => index > at && !isShortened(test));
  const run = tests.slice(at, next < 0 ? undefined : next);
  const start = (test: readonly Word[]): string =>
    lacksSubject(test) ? `${subject.text} ` : `${subject.text} ${operator} `;
  // One value cannot equal two, and always differs from one of two.
  const fitting = lacksSubject(short) ? joiner : ({ '==': 'or', '!=': 'and' }[operator] ?? joiner);
  const form = [textOf(model), ...run.map((test) => start(test) + textOf(test))].join(
    ` ${fitting ?? 'or'} `,
  );
  const isCertain = !!joiner && fitting === joiner && !isLiteral(subject);
  const fix = run.map((test) => edit(test, start(test) + textOf(test)));
  return mistake(short, `${cause} Write ${shown(form)}.`, isCertain ? fix : undefined);
}

/** `'a.b' == 'x'`, and `'a.b'` alone. */
function onlyFixedText(test: readonly Word[], { options }: Liquid): Mistake | undefined {
  if (test.length > 1 && !isComparison(test)) return undefined;
  const values = test.filter(isValue);
  const strings = values.filter(({ type }) => type === 'string');
  if (!strings.length || !values.every(isLiteral)) return undefined;
  // An output in quotes was not meant as fixed text.
  if (strings.some(({ text }) => text.includes(options.outputDelimiterLeft))) return undefined;
  const first = strings[0] as Word;
  const content = contentOf(strings.find(({ text }) => text.includes('.')) ?? first);
  const advice = /^[\w$]\S*$/.test(content)
    ? `For the variable, write ${content} with no quotes.`
    : 'A variable or a test has no quotes.';
  const message = `This tests only fixed text, so its result is always the same. ${advice}`;
  return { ...mistake(test, message), severity: 'warning' };
}

/** `a != 'x' or a != 'y'`, and `a == 'x' and a == 'y'`. */
function contradiction(tests: readonly Word[][], joiner: string): Mistake | undefined {
  const operator = joiner === 'or' ? '!=' : '==';
  const seen = new Map<string, [Word, Word, Word]>();
  for (const test of tests) {
    if (!isComparison(test) || test[1].text !== operator || !isLiteral(test[2])) continue;
    const earlier = seen.get(test[0].text);
    seen.set(test[0].text, test);
    if (!earlier || valueOf(earlier[2]) === valueOf(test[2])) continue;
    const cause =
      joiner === 'or'
        ? 'This is always true, since any value differs from one of the two.'
        : 'This is always false, since no value equals both.';
    const form = `${textOf(earlier)} ${joiner === 'or' ? 'and' : 'or'} ${textOf(test)}`;
    return mistake([...earlier, ...test], `${cause} Did you mean ${shown(form)}?`);
  }
  return undefined;
}

function valueOf(literal: Word): string | number {
  return literal.type === 'string' ? contentOf(literal) : Number(literal.text);
}

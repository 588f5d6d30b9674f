import { rangeOf } from '../../syntax/Range.js';
import { closerOf, isOneOf, isValue, splitWords, textOf } from '../../syntax/Word.js';
import type { Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { mistake, rewrite } from '../shared/Mistake.js';
import { isJoiner, keepsItsMeaning, operatorFor, RIGHT_TO_LEFT } from './operators.js';

const CAUSE = 'Liquid has no parentheses, except around a range.';
const MAX_WORDS = 200;

export function parentheses(statement: Statement, { liquid }: TemplateFile): Mistake | undefined {
  const { expression, isCondition } = statement;
  if (liquid.options.groupedExpressions) return undefined;
  // After a name they belong to a call, a filter or a test such as `in`.
  const takesThem = (word: Word, at: number): boolean =>
    expression[at + 1]?.text === '(' &&
    isValue(word) &&
    !operatorFor(word) &&
    !(isCondition ? /^not$/i : /^(?:not|in)$/i).test(word.text);
  if (expression.some(takesThem)) return undefined;
  const open = expression.findIndex(({ text }) => text === '(');
  const close = open < 0 ? -1 : closerOf(expression, open);
  if (close < 0) return undefined;
  const group = expression.slice(open, close + 1);
  const inside = group.slice(1, -1);
  if (!isCondition && !open && [undefined, '|'].includes(expression[close + 1]?.text)) {
    return rewrite(group, CAUSE, textOf(inside), inside.length > 0);
  }
  const hasFilter = inside.some(({ text }) => text === '|');
  if (!isCondition || hasFilter) {
    return mistake(group, `${CAUSE} First assign what is inside them to a variable.`);
  }
  const [subject, operator] = expression.slice(Math.max(open - 2, 0), open);
  const choices = splitWords(inside, ['or', 'OR', '||', ',']);
  if (
    subject &&
    operator &&
    isOneOf(operator, ['==', '=', '!=', 'contains']) &&
    choices.length > 1
  ) {
    const each = choices.map((choice) => `${subject.text} ${operator.text} ${textOf(choice)}`);
    const range = rangeOf([subject, ...group.slice(-1)]);
    return rewrite(range, CAUSE, each.join(operator.text === '!=' ? ' and ' : ' or '), false);
  }
  const form = expression.length <= MAX_WORDS ? withoutGroups(expression) : undefined;
  if (form) return rewrite(expression, CAUSE, form);
  const advice =
    'Put the group last, with each comparison in full, or use one "if" inside another.';
  return mistake(group, `${CAUSE} ${RIGHT_TO_LEFT} ${advice}`);
}

/** The same condition with no parentheses, if an order of its tests gives that. */
function withoutGroups(words: readonly Word[]): string | undefined {
  const { tests, joiners } = splitTests(words);
  if (!keepsItsMeaning(joiners)) return undefined;
  const forms = tests.map(testWithoutGroups);
  if (forms.includes(undefined)) return undefined;
  const operators = joiners.map(operatorFor);
  const isCompound = (at: number): boolean => tests[at]?.some(isJoiner) ?? false;
  const early = [...tests.keys()].filter((at) => at < tests.length - 1 && isCompound(at));
  const [moved] = early;
  if (moved !== undefined) {
    const canMove = early.length === 1 && !isCompound(tests.length - 1);
    if (!canMove || new Set(operators).size > 1) return undefined;
    forms.push(...forms.splice(moved, 1));
  }
  return forms.map((form, at) => (at ? `${operators[at - 1]} ${form}` : form)).join(' ');
}

function testWithoutGroups(test: readonly Word[]): string | undefined {
  const [first, ...rest] = test;
  if (!first) return undefined;
  if (['not', 'NOT', '!'].includes(first.text) && rest[0]?.text === '(') {
    const negated = rest.some(isJoiner) ? undefined : testWithoutGroups(rest);
    return negated && `not ${negated}`;
  }
  if (first.text === '(' && closerOf(test, 0) === test.length - 1) {
    return withoutGroups(test.slice(1, -1));
  }
  const isAroundValue = (open: number): boolean =>
    test[open]?.text === '(' && isValue(test[open + 1]) && test[open + 2]?.text === ')';
  const kept = test.filter((_word, at) => !isAroundValue(at) && !isAroundValue(at - 2));
  return kept.some(({ text }) => text === '(' || text === ')') ? undefined : textOf(kept);
}

/** Splits at each `and` and `or` that is outside all parentheses. */
function splitTests(words: readonly Word[]): { tests: Word[][]; joiners: Word[] } {
  const tests: Word[][] = [[]];
  const joiners: Word[] = [];
  let depth = 0;
  for (const word of words) {
    if (word.text === '(') depth++;
    if (word.text === ')') depth--;
    if (depth || !isJoiner(word)) {
      tests.at(-1)?.push(word);
    } else {
      joiners.push(word);
      tests.push([]);
    }
  }
  return { tests, joiners };
}

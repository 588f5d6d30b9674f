import { COMPARISONS, isName, isOneOf, isValue, splitWords, textOf } from '../../syntax/Word.js';
import type { Mistake, Statement, Word } from '../RuleDefinition.js';
import { byWord } from '../shared/byWord.js';
import { edit, mistake, rewrite, shown } from '../shared/Mistake.js';

/** Words are here in lower case, and are found in any. `_` stands for a space. */
const LIQUID_OPERATORS = byWord({
  '==': '= === =_= eq equals',
  '!=': '!== <> =! !_= ≠ ne neq',
  '>=': '=> >_= ≥ &gt;= gte ge',
  '<=': '=< <_= ≤ &lt;= lte le',
  '>': '&gt; gt',
  '<': '&lt; lt',
  and: '&& & &amp;&amp; and',
  or: '|| or',
  contains: 'contains contain includes',
});

export const RIGHT_TO_LEFT =
  'Liquid reads "and" and "or" from the right, so "a and b or c" means "a and (b or c)".';

/** The operator of Liquid that a word between two values stands for. */
export function operatorFor(word: Word | undefined): string | undefined {
  return word && LIQUID_OPERATORS.get(word.text.toLowerCase().replace(' ', '_'));
}

export function isJoiner(word: Word | undefined): boolean {
  const operator = operatorFor(word);
  return operator === 'and' || operator === 'or';
}

/** Whether reading from the right gives what other languages give, which take `and` first. */
export function keepsItsMeaning(words: readonly Word[]): boolean {
  const joiners = words.filter(isJoiner).map(operatorFor);
  return !joiners.includes('and') || joiners.indexOf('and') > joiners.lastIndexOf('or');
}

/** `=`, `<>`, `&&`, `AND` and their like. One finding fixes all that the statement has. */
export function foreignOperator({ head, isCondition, tag }: Statement): Mistake | undefined {
  const foreign: Word[] = [];
  let followsValue = false;
  for (const word of head) {
    const operator: string | undefined = followsValue ? operatorFor(word) : undefined;
    if (operator && operator !== word.text) foreign.push(word);
    followsValue = !operator && (isValue(word) || word.text === ')');
  }
  const [first] = foreign;
  if (!first) return undefined;
  if (first.text === '=>' && isArrowFunction(head)) {
    return mistake(first, `Liquid has no functions. Write only ${shown(head.slice(2))}.`);
  }
  if (first.text === '=' && !isCondition && tag !== 'assign' && first === head[1]) {
    const message = 'An output cannot set a variable. Use "assign" for that, or "==" to compare.';
    return mistake(first, message);
  }
  const swaps = new Map(foreign.map((word) => [word.text, operatorFor(word)]));
  const written = [...swaps.keys()].map(shown).join(' or ');
  const meant = [...swaps.values()].map((operator = '') => shown(operator)).join(' and ');
  const message = `Liquid has no operator ${written}. Write ${meant}.`;
  if (foreign.some(isJoiner) && !keepsItsMeaning(head)) {
    return mistake(first, `${message} ${RIGHT_TO_LEFT}`);
  }
  // Between plain values, `||` may be meant to give one of them.
  const signs = head.filter(({ type }) => type === 'sign').map(({ text }) => text);
  const mayBeFallback =
    !isCondition && first.text === '||' && signs.every((sign) => /^(?:\|\||[(),;:])$/.test(sign));
  if (mayBeFallback) return mistake(first, message);
  const fix = foreign.map((word) => edit(word, operatorFor(word) ?? ''));
  return mistake(first, message, fix.map(spacedIn(head)));
}

function isArrowFunction([parameter, arrow, body]: readonly Word[]): boolean {
  const root = body?.text.split(/[.[]/)[0];
  return isName(parameter) && arrow?.text === '=>' && root === parameter?.text;
}

/** `a&&b` must not become one name. */
function spacedIn(words: readonly Word[]): (change: ReturnType<typeof edit>) => typeof change {
  const starts = new Set(words.map(({ start }) => start));
  const ends = new Set(words.map(({ end }) => end));
  return (change) => {
    const before = ends.has(change.start) ? ' ' : '';
    const after = starts.has(change.end) ? ' ' : '';
    return edit(change, before + change.text + after);
  };
}

/** `!a` and `NOT a`. */
export function foreignNot({ head }: Statement): Mistake | undefined {
  const at = head.findIndex(
    (word, index) =>
      ['!', '!!', 'NOT', 'Not'].includes(word.text) &&
      (!index || isJoiner(head[index - 1])) &&
      isValue(head[index + 1]) &&
      !operatorFor(head[index + 1]),
  );
  const [sign, value, next] = at < 0 ? [] : head.slice(at, at + 3);
  if (!sign || !value) return undefined;
  const form = sign.text === '!!' ? value.text : `not ${value.text}`;
  // `not` takes the whole comparison, where `!` takes only the value.
  const isCertain = sign.type !== 'sign' || !isOneOf(next, COMPARISONS);
  return rewrite([sign, value], `Liquid has no operator "${sign.text}".`, form, isCertain);
}

/** `1 < a < 5`. */
export function chainedComparisons(statement: Statement): Mistake | undefined {
  if (!statement.isCondition || !/[<>]/.test(statement.code) || statement.filters.length)
    return undefined;
  return splitWords(statement.head, ['and', 'or']).map(chainedComparison).find(Boolean);
}

function chainedComparison(test: readonly Word[]): Mistake | undefined {
  const [, operator, middle, next, last] = test;
  const isOrdering = (word: Word | undefined): boolean => isOneOf(word, ['<', '>', '<=', '>=']);
  if (!isValue(middle) || !isValue(last) || !isOrdering(operator) || !isOrdering(next))
    return undefined;
  const form = `${textOf(test.slice(0, 3))} and ${textOf(test.slice(2))}`;
  const message = `Liquid compares two values at a time, so this compares one with true or false. Write ${shown(form)}.`;
  return mistake(test, message);
}

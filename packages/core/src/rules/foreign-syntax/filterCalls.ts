import type { Liquid } from 'liquidjs';
import { rangeOf } from '../../syntax/Range.js';
import { argumentsOf } from '../../syntax/Statement.js';
import { closerOf, COMPARISONS, isLiteral, isOneOf, isValue, textOf } from '../../syntax/Word.js';
import type { FilterWords, Mistake, Statement, TemplateFile, Word } from '../RuleDefinition.js';
import { edit, mistake, rewrite, shown } from '../shared/Mistake.js';
import { operatorFor } from './operators.js';

/** A filter in a condition takes all that is before it, and nothing may come after it. */
export function filterInCondition(statement: Statement, file: TemplateFile): Mistake | undefined {
  const { isCondition, head, filters, expression } = statement;
  const [first] = filters;
  if (!isCondition || !first || expression.some(({ text }) => text === '(')) return undefined;
  const firstPipe = expression[head.length] as Word;
  const isTested = (word: Word): boolean =>
    word.type === 'sign' && (!!operatorFor(word) || isOneOf(word, COMPARISONS));
  if (!file.liquid.filters[first.name.text] && first.rest[0]?.text !== ':') {
    const isOr = isLiteral(first.name) || (head.some(isTested) && first.rest.some(isTested));
    if (isOr) return mistake(firstPipe, 'In Liquid, "|" starts a filter. Write "or".');
  }
  const after = expression.findIndex((word, at) => at > head.length && isTested(word));
  // Some may hand on the `true` or `false` that they are given.
  const row = file.rowOf(first);
  const isOnResult = head.some(isTested) && !!row && !row.passesOn;
  if (after < 0 && !isOnResult) return undefined;
  const filtered = expression.slice(Math.max(head.length - 1, 0), after < 0 ? undefined : after);
  const cause =
    after < 0
      ? 'This filter gets the result of the whole condition, and not the value before it.'
      : 'A condition cannot go on after a filter.';
  const advice = `First write ${shown(`assign value = ${textOf(filtered)}`)}, and test "value".`;
  return mistake(filtered, `${cause} ${advice}`);
}

/** `| default('x')`, `| truncate 10` and `| replace: 'a' 'b'`. */
export function filterPunctuation(
  statement: Statement,
  { liquid }: TemplateFile,
): Mistake | undefined {
  for (const filter of statement.filters) {
    const found = missingColon(filter, liquid) ?? missingComma(filter);
    if (found) return found;
  }
  return undefined;
}

function missingColon({ name, rest }: FilterWords, liquid: Liquid): Mistake | undefined {
  const [next] = rest;
  if (!next || name.type !== 'path' || next.text === ':') return undefined;
  const cause = 'A filter takes its arguments after a colon.';
  const range = rangeOf([name, ...rest.slice(-1)]);
  const withColon = (args: Word[]): string =>
    args.length ? `${name.text}: ${textOf(args)}` : name.text;
  if (next.text === '(') {
    const close = closerOf(rest, 0);
    if (close < 0) return undefined;
    const args = rest.slice(1, close);
    const isPlain = args.every((word) => isValue(word) || word.text === ',');
    const why = 'A filter has no parentheses: it takes its arguments after a colon.';
    return rewrite([name, rest[close] as Word], why, withColon(args), isPlain);
  }
  if (next.type === 'path' && liquid.filters[next.text]) {
    const message = `Each filter has its own "|". Write "| ${next.text}" for a filter, or "${name.text}: ${next.text}" for an argument.`;
    return mistake(next, message);
  }
  if (isValue(next)) return rewrite(range, cause, withColon(rest));
  const isOtherSign = isOneOf(next, ['=', ';', ',']) && isValue(rest[1]);
  if (!isOtherSign || (next.text === ',' && !isLiteral(rest[1]))) return undefined;
  return rewrite(range, cause, withColon(rest.slice(1)), next.text !== ',');
}

function missingComma(filter: FilterWords): Mistake | undefined {
  for (const [first, second, third] of argumentsOf(filter)) {
    if (!first || !second) continue;
    const next = second.text === ';' ? third : second;
    if (!next || !isValue(first) || !isLiteral(next)) continue;
    // `a -1` may as well be a subtraction.
    if (next === second && /^[-+]/.test(next.text)) continue;
    const gap = { start: first.end, end: next.start };
    // Quotes that touch are more likely a quote inside a string.
    if (first.end === next.start) return undefined;
    const message = `A comma goes between arguments. Write ${shown(`${first.text}, ${next.text}`)}.`;
    return mistake([first, next], message, [edit(gap, ', ')]);
  }
  return undefined;
}

import { COMPARISONS, isLiteral, isOneOf, isValue, splitWords } from '../../syntax/Word.js';
import type { Mistake, Statement, TemplateFile } from '../RuleDefinition.js';
import { edit, mistake, shown } from '../shared/Mistake.js';

const OTHER_SEPARATORS = ['||', '|', ';', 'OR', 'Or', 'and', 'AND', '&&'];
const USE_IF = 'A "when" only lists values that may be equal. To compare, use "if" and "elsif".';

/** LiquidJS skips all that stands between a value of `when` and the next comma or `or`. */
export function whenValues(
  { tag, words }: Statement,
  { liquid }: TemplateFile,
): Mistake | undefined {
  if (tag !== 'when') return undefined;
  if (liquid.options.groupedExpressions && words.some(({ text }) => text === '(')) return undefined;
  if (words.some((word) => isOneOf(word, [...COMPARISONS, '=', '..']) || word.type === 'range')) {
    return mistake(words, USE_IF);
  }
  // A colon or "then" at the end is skipped too, and does no harm.
  const listed = isOneOf(words.at(-1), [':', 'then']) ? words.slice(0, -1) : words;
  const [, ...dropped] = splitWords(listed, [',', 'or']).find((part) => part.length > 1) ?? [];
  if (!dropped.length) return undefined;
  const cause = `LiquidJS ignores ${shown(dropped)} here.`;
  const values = listed.filter((word) => !isOneOf(word, [',', 'or', ...OTHER_SEPARATORS]));
  const isFilter = dropped[0]?.text === '|' && !isLiteral(dropped[1]);
  if (isFilter || !values.every(isValue)) {
    const message = `${cause} A "when" takes plain values, with a comma between them. Assign anything else to a variable first.`;
    return mistake(dropped, message);
  }
  const form = values.map(({ text }) => text).join(', ');
  const isCertain = values.every(isLiteral);
  const orQuotes = isCertain ? '' : ' Text needs quotes.';
  const message = `${cause} A comma goes between values. Write ${shown(`when ${form}`)}.${orQuotes}`;
  return { ...mistake(dropped, message, [edit(listed, form)]), isGuess: !isCertain };
}

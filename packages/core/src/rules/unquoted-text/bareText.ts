import { FILTERS } from '../../language/filters.js';
import { argumentsOf } from '../../syntax/Statement.js';
import { COMPARISONS, isName, isOneOf, splitWords, textOf } from '../../syntax/Word.js';
import { operatorFor } from '../foreign-syntax/operators.js';
import type { Mistake, Statement, Word } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

export function needsQuotes(
  words: readonly Word[],
  cause: string,
  quote: string,
  isCertain: boolean,
): Mistake {
  const text = textOf(words);
  const form = quote + text + quote;
  const fix = text.includes(quote) || text.includes('\\') ? undefined : [edit(words, form)];
  const message = `${cause} Write ${form.length > 100 ? 'it in quotes' : form}.`;
  return { ...mistake(words, message, fix), isGuess: !isCertain || /['"]/.test(text) };
}

const CAUSE = 'Text needs quotes.';
const DATE_START = /^(?:%|YYYY|yyyy|DD|dd|MM|HH)/;

/** Arguments that have signs in them: `date: %Y`, `append: .xml` and `where_exp: 'i', i.n > 1`. */
export function bareArgument({ filters, quote }: Statement): Mistake | undefined {
  for (const filter of filters) {
    const args = argumentsOf(filter);
    const [format = [], test = []] = args;
    const roles = FILTERS.get(filter.name.text)?.args?.map(({ role }) => role) ?? [];
    if (roles[0] === 'date-format' && format.length > 1 && DATE_START.test(textOf(format))) {
      return needsQuotes(filter.rest.slice(1), CAUSE, quote, true);
    }
    if (roles[0] === 'item' && test.length > 2) {
      const other = test.some(({ text }) => text.includes("'")) ? '"' : quote;
      return needsQuotes(test, 'This filter needs its expression in quotes.', other, false);
    }
    if (args.length === 2 && filter.rest.length === 2)
      return needsQuotes(filter.rest.slice(1), CAUSE, quote, false);
    const text = args.find(startsWithSign);
    if (text) return needsQuotes(text, CAUSE, quote, text.length === 1 || text[0]?.text === '.');
  }
  return undefined;
}

/** Several words, which no variable has: `== Low Tide`. */
export function barePhrase({ filters, head, isCondition, quote }: Statement): Mistake | undefined {
  const compared = (isCondition ? splitWords(head, ['and', 'or']) : [])
    .filter((test) => isOneOf(test[1], COMPARISONS))
    .map((test) => test.slice(2))
    // Another language's `AND` or `eq` is no word of a text.
    .filter((value) => !value.slice(1).some(operatorFor));
  const phrase = [...compared, ...filters.flatMap(argumentsOf)].find(isPhrase);
  return phrase && needsQuotes(phrase, CAUSE, quote, false);
}

function isPhrase(words: readonly Word[]): boolean {
  return (
    words.length > 1 && words.every((word, at) => isName(word) || (at && word.type === 'number'))
  );
}

function startsWithSign(words: readonly Word[]): boolean {
  const [first] = words;
  const isText = isOneOf(first, ['/', '#', '@', ';', '*', '&', '.']) || textOf(words) === '-';
  return isText && words.every(({ type }) => type !== 'string');
}

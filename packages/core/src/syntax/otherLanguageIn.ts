import { withoutStrings } from './lex.js';
import type { Statement } from './Statement.js';

interface OtherLanguage {
  name: string;
  /** Matches a tag as `%name arguments`, or the code of an output, which no slip of a Liquid author gives. A string is `_`. */
  certain: RegExp;
  /** The same, for what an author of Liquid may write out of habit. */
  likely?: RegExp;
}

const LANGUAGES: readonly OtherLanguage[] = [
  {
    name: 'Jinja, Nunjucks, Twig or Django',
    certain:
      /^%(?:(?:extends|import|from|embed) +_|macro +\w+\(|autoescape\b|verbatim\b|load +\w|endset\b)|^super\(\)/,
    likely: /^%(?:elif|set +\w+ *=)|\|\s*(?:safe\b|\w+\()|\bis (?:not )?defined\b/,
  },
  { name: 'Handlebars or Mustache', certain: /^(?:#each\b|#with\b|[>^!])/, likely: /^[#/]\w/ },
  { name: 'a Go template', certain: /^(?:\.[A-Z]|(?:range|with|if) +[.$]|define +_)/ },
  { name: "Braze's Liquid", certain: /^(?:\w+\.)?\$\{\w/, likely: /^%\w+ .*\$\{\w/ },
];

/**
 * Another template language that some statements show signs of.
 * @param known The tags of the engine, which are no such sign.
 */
export function otherLanguageIn(
  statements: readonly Statement[],
  known: object = {},
): { name: string; isCertain: boolean } | undefined {
  const codes = statements
    .filter(({ tag, row }) => tag !== '#' && (!!row || !Object.hasOwn(known, tag)))
    .map(({ tag, code }) => (tag ? `%${tag} ` : '') + withoutStrings(code).trim());
  for (const strength of ['certain', 'likely'] as const) {
    const found = LANGUAGES.find((one) => codes.some((code) => one[strength]?.test(code)));
    if (found) return { name: found.name, isCertain: strength === 'certain' };
  }
  return undefined;
}

import { contentOf, isOneOf, type Word } from '../../syntax/Word.js';
import type { LooseNames } from './looseNames.js';
import { edit, mistake, shown, type Mistake } from './Mistake.js';
import { argumentsOf, stockNameOf, type Statement } from './Statement.js';

const SEARCHING_FILTERS = [
  'replace',
  'replace_first',
  'replace_last',
  'remove',
  'remove_first',
  'remove_last',
  'split',
];
/** Keeps the pattern below quick on a long string. */
const MAX_OUTPUT_LENGTH = 200;
const PATH_AND_FILTERS = /^\s*([\w$][\w$.'"[\] -]*?)\s*(\|[^]*)?$/;

/**
 * `'{{ a }}'`. Text that is searched for, or printed for another program to fill in, is left alone.
 */
export function outputsInStrings(statement: Statement, names: LooseNames): Mistake[] {
  const { words, filters, tag, liquid, head } = statement;
  const { outputDelimiterLeft: left, outputDelimiterRight: right } = liquid.options;
  const keys = words.flatMap((word) => word.keys?.flat() ?? []);
  const strings = [...words, ...keys].filter(
    ({ type, text }) => type === 'string' && text.includes(left),
  );
  if (!strings.length) return [];
  // An application's own filter may fill it in.
  const isFilledLater = filters.some((filter) => !stockNameOf(filter, liquid));
  const searched = filters.filter(({ name }) => isOneOf(name, SEARCHING_FILTERS));
  const exempt = new Set<Word | undefined>(searched.map((filter) => argumentsOf(filter)[0]?.[0]));
  // An expression string is examined as code.
  for (const filter of filters)
    if (filter.name.text.endsWith('_exp')) exempt.add(argumentsOf(filter)[1]?.[0]);
  if (searched.length) exempt.add(head[0]);
  if (['render', 'include', 'layout'].includes(tag)) exempt.add(words[0]);
  for (const [at, word] of words.entries()) if (word.text === 'contains') exempt.add(words[at + 1]);

  return strings.flatMap((string) => {
    const content = contentOf(string);
    const open = content.indexOf(left);
    const close = content.indexOf(right, open);
    const inside = close < 0 ? '' : content.slice(open + left.length, close).trim();
    const [, path, filtered] = PATH_AND_FILTERS.exec(inside.slice(0, MAX_OUTPUT_LENGTH)) ?? [];
    if (!path || isFilledLater || exempt.has(string)) return [];
    const isPrintedAsIs =
      (tag === '' || tag === 'echo') && words.length === 1 && string === words[0];
    const [root = ''] = path.split(/[.[]/);
    if (isPrintedAsIs && !names.isRoot(root)) return [];
    const cause = `Inside quotes, ${shown(content.slice(open, close + right.length))} is only text.`;
    if (open > 0 || close + right.length < content.length || filtered) {
      return mistake(
        'nested-output',
        string,
        `${cause} Build the text with "capture", or join its parts with "append".`,
      );
    }
    const isCertain = names.isVariable(root);
    const fix = isCertain ? [edit(string, path)] : undefined;
    return mistake(
      'nested-output',
      string,
      `${cause} Write ${path}, with no quotes or braces.`,
      fix,
    );
  });
}

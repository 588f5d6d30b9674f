import { callsPartial } from '../../language/tags.js';
import { argumentsOf } from '../../syntax/Statement.js';
import { contentOf, withKeys } from '../../syntax/Word.js';
import type {
  Document,
  Mistake,
  RuleDefinition,
  Statement,
  TemplateFile,
  Word,
} from '../RuleDefinition.js';
import { edit, mistake, shown } from '../shared/Mistake.js';

/** Keeps the pattern below quick on a long string. */
const MAX_OUTPUT_LENGTH = 200;
const PATH_AND_FILTERS = /^\s*([\w$][\w$.'"[\] -]*?)\s*(\|[^]*)?$/;

export const nestedOutput: RuleDefinition = {
  name: 'nested-output',
  about: 'An output is inside quotes, where it is not filled in.',
  severity: 'warning',
  mistakes: [outputsInStrings],
};

/**
 * `'{{ a }}'`. Text that is searched for, or printed for another program to fill in, is left alone.
 */
function outputsInStrings(
  statement: Statement,
  file: TemplateFile,
  { kind, bindings }: Document,
): Mistake[] {
  const [left, right] = file.dialect.output;
  if (!statement.code.includes(left)) return [];
  const { words, filters, tag, head, isPrinting } = statement;
  const strings = withKeys(words).filter(
    ({ type, text }) => type === 'string' && text.includes(left),
  );
  if (!strings.length) return [];
  // An application's own filter may fill it in.
  if (filters.some((filter) => !file.rowOf(filter))) return [];
  const exempt = new Set<Word | undefined>();
  for (const filter of filters) {
    const [first, second] = argumentsOf(filter);
    const role = file.rowOf(filter)?.args?.[0]?.role;
    if (role === 'sought') exempt.add(first?.[0]).add(head[0]);
    // An expression string is examined as code.
    if (role === 'item') exempt.add(second?.[0]);
  }
  if (callsPartial(tag)) exempt.add(words[0]);
  for (const [at, word] of words.entries()) if (word.text === 'contains') exempt.add(words[at + 1]);

  return strings.flatMap((string) => {
    const content = contentOf(string);
    const open = content.indexOf(left);
    const close = content.indexOf(right, open);
    const inside = close < 0 ? '' : content.slice(open + left.length, close).trim();
    const [, path, filtered] = PATH_AND_FILTERS.exec(inside.slice(0, MAX_OUTPUT_LENGTH)) ?? [];
    if (!path || exempt.has(string)) return [];
    const isPrintedAsIs = isPrinting && words.length === 1 && string === words[0];
    const [root = ''] = path.split(/[.[]/);
    if (isPrintedAsIs && !kind.roots?.includes(root)) return [];
    const cause = `Inside quotes, ${shown(content.slice(open, close + right.length))} is only text.`;
    if (open > 0 || close + right.length < content.length || filtered) {
      const message = `${cause} Build the text with "capture", or join its parts with "append".`;
      return mistake(string, message);
    }
    const fix = bindings.isVariable(root) ? [edit(string, path)] : undefined;
    const found = mistake(string, `${cause} Write ${path}, with no quotes or braces.`, fix);
    // An application may render the text again.
    return { ...found, isGuess: !kind.roots };
  });
}

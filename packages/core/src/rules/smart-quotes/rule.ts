import { textOf } from '../../syntax/Word.js';
import type { Mistake, RuleDefinition, Statement } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

export const smartQuotes: RuleDefinition = {
  name: 'smart-quotes',
  about: 'A tag or an output has curly quotes, as pasted from a document.',
  severity: 'error',
  holdsFixes: 'always',
  check: ({ flaws }) => flaws.filter(({ rule }) => rule === 'smart-quotes'),
  misreadings: [curlyQuotes],
};

/** Those of a whole template are straightened before it is parsed. These are in an expression string. */
function curlyQuotes({ words, quote }: Statement): Mistake | undefined {
  const open = words.findIndex(({ text }) => /^[‘“]/.test(text));
  const close = words.findIndex(({ text }, at) => at >= open && /.[’”]$/.test(text));
  if (open < 0 || close < 0) return undefined;
  const quoted = words.slice(open, close + 1);
  const form = quote + textOf(quoted).slice(1, -1) + quote;
  const message = `Liquid does not accept curly quotes. Write ${form}.`;
  return { ...mistake(quoted, message, [edit(quoted, form)]), hidesValue: true };
}

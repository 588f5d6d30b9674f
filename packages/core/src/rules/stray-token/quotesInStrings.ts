import { matchAt } from '../../patterns.js';
import { lex } from '../../syntax/lex.js';
import type { TemplateFile, Typo } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

/** Code may touch the end of a text, as in `'a'or'b'` and `'p'with a`. */
const APOSTROPHE = String.raw`[\p{L}\d]'(?!(?:and|or|contains|with|for|as)\b|\w+\s*[:=])\p{L}`;
const END_OF_VALUE = String.raw`\s*(?:[|,\]\n]|-?[%#}]\}|[=!]=|(?:and|or|contains)\s)`;
const TEXT = String.raw`[^"\\|{}\n]`;
const WITH_APOSTROPHE = new RegExp(
  `'((?:(?!')${TEXT}){0,200}${APOSTROPHE}${TEXT}{0,200}?)'(?=${END_OF_VALUE})`,
  'uy',
);
/** A quick look, which most statements do not pass. */
const MAY_HAVE_APOSTROPHE = /[^\s[]'[^\s\]]/;

/** `'it's'`, whose second quote ends the text, and whose third starts one that may run past the end of the output. */
export function* quotesInStrings({ statements, source: { text } }: TemplateFile): Generator<Typo> {
  for (const { row, code, args } of statements) {
    if (!row?.args || !MAY_HAVE_APOSTROPHE.test(code)) continue;
    for (const { type, start } of lex(text, args)) {
      const [written, content] = (type === 'string' && matchAt(text, start, WITH_APOSTROPHE)) || [];
      if (!written) continue;
      const repair = [edit({ start, end: start + written.length }, `"${content}"`)];
      const message = `The apostrophe ends this text. Put it in double quotes: "${content}".`;
      yield { ...mistake(repair, message, repair), repair };
      // What follows it has been read inside out.
      break;
    }
  }
}

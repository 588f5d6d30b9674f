import { matchAt } from '../../patterns.js';
import type { Mistake, Statement } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

/** A text with an apostrophe after a letter, up to a quote that code or the end follows. */
const WITH_APOSTROPHE =
  /'([^'"\\|]*[\p{L}\d]'\p{L}[^"\\|]*?)'(?=\s*(?:$|[|,\]]|(?:and|or|contains)\s|[=!]=))/uy;

/** `'it's'`, whose second quote ends the text. */
export function quoteInString({ words, args, source }: Statement): Mistake | undefined {
  for (const [at, word] of words.entries()) {
    const next = words[at + 1];
    if (word.type !== 'string' || next?.start !== word.end || next.type !== 'path') continue;
    const [written, text] = matchAt(source.slice(word.start, args.end), 0, WITH_APOSTROPHE) ?? [];
    if (!written) continue;
    const range = { start: word.start, end: word.start + written.length };
    const message = `The apostrophe ends this text. Put it in double quotes: "${text}".`;
    return { ...mistake(range, message, [edit(range, `"${text}"`)]), hidesValue: true };
  }
  return undefined;
}

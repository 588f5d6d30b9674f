import type { SourceText } from '../../diagnostics/SourceText.js';
import type { Edit } from '../../kinds/Rule.js';
import type { Range } from '../../syntax/Range.js';
import { WRONG_QUOTE } from '../../syntax/recoveries.js';
import type { TemplateFile } from '../TemplateFile.js';
import type { Flaw } from './describeFailures.js';

/** Straightens curly and escaped quotes in code, with text of the same length. */
export function straightenQuotes(file: TemplateFile): { text: string; flaws: Flaw[] } {
  const { source } = file;
  const flaws: Flaw[] = [];
  if (!WRONG_QUOTE.test(source.text)) return { text: source.text, flaws };
  let text = '';
  for (const { misquoted } of file.outline.statements) {
    for (const range of misquoted) {
      const [flaw, { start, end, text: repaired }] = describeQuotes(source, range);
      flaws.push(flaw);
      text += source.text.slice(text.length, start) + repaired.padEnd(end - start);
    }
  }
  return { text: text + source.text.slice(text.length), flaws };
}

function describeQuotes(source: SourceText, { start, end }: Range): [Flaw, Edit] {
  const written = source.text.slice(start, end);
  const location = source.locate(start, end);
  if (written.startsWith('\\')) {
    const message = 'A quote inside a tag must not be escaped for JSON. Use single quotes here.';
    const text = written.length > 3 ? ` "${written.slice(2, -2)}"` : '';
    return [
      { rule: 'syntax', message, location },
      { start, end, text },
    ];
  }
  const content = written.slice(1, -1);
  const quotes = /['‘’‚‛]/.test(written.charAt(0)) ? ["'", '"'] : ['"', "'"];
  const quote = written.length > 1 ? quotes.find((one) => !content.includes(one)) : undefined;
  const edit = {
    start,
    end,
    text: quote ? quote + content + quote : "''".slice(0, written.length > 1 ? 2 : 0),
  };
  const message = `Liquid does not accept curly quotes. ${quote ? `Write ${edit.text}.` : 'Retype them as straight ones.'}`;
  return [{ rule: 'smart-quotes', message, location, fix: quote ? [edit] : undefined }, edit];
}

import type { Edit, Finding } from '@liquid-pipette/core';
import { asMeant, delimitersOf, scan, type Statement } from '@liquid-pipette/core/internal-syntax';
import type { Template } from '../templates/Template.js';
import { syntaxOf } from './syntaxOf.js';

/** Hiding these would help nobody. */
const NEVER_DISABLED = new Set(['syntax', 'unused-disable', 'encoding', 'limit']);

/**
 * The comment that turns a finding off for its line. There is none where a comment would change
 * what is printed, as inside `raw`, or in a QuickFlo value whose type depends on its being one output.
 */
export function disableEdit(template: Template, { rule, location }: Finding): Edit | undefined {
  const { file, options } = template;
  if (NEVER_DISABLED.has(rule) || options.kind.name === 'quickflo' || location.file !== file.name)
    return undefined;
  if (options.untrusted) return undefined;
  const syntax = syntaxOf(template);
  const { statements } = scan(file.text, syntax, asMeant);
  const at = location.start;
  if (statements.some(({ content }) => content && content.start <= at && at <= content.end))
    return undefined;

  const statement = statements.findLast(({ start, end }) => start <= at && at < end);
  const start = statement?.start ?? at;
  const insert = (text: string): Edit => ({ start, end: start, text });
  if (statement?.isLine)
    return insert(`# pipette-disable-next-line ${rule}${lineBreakBefore(file.text, start)}`);

  const [open, close] = delimitersOf(syntax).tag;
  const { trimTagLeft, trimTagRight } = options.liquid?.options ?? {};
  const trimsLeft = !!statement && isTrimmedOnLeft(statement, template);
  // Just after a `{`, the comment's own brace would make `{{`.
  const makesOpener = file.text[start - 1] === open[0];
  const splitsSpace = !statement && /^\s/.test(file.text.slice(start, start + 1));
  const wouldTrimMore = (trimTagLeft && !trimsLeft) || (trimTagRight && !statement);
  if (makesOpener || splitsSpace || wouldTrimMore) return undefined;
  // The comment now meets the white space that the statement did, so it must trim as that does.
  return insert(`${open}${trimsLeft ? '-' : ''} # pipette-disable-line ${rule} ${close}`);
}

function isTrimmedOnLeft({ tag, body }: Statement, { file, options }: Template): boolean {
  const { trimTagLeft, trimOutputLeft } = options.liquid?.options ?? {};
  return file.text[body.start - 1] === '-' || !!(tag ? trimTagLeft : trimOutputLeft);
}

/** A line break in the file's style, with the indent of the line that an offset is on. */
function lineBreakBefore(text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  return (text.includes('\r\n') ? '\r\n' : '\n') + (/^[ \t]*/.exec(line)?.[0] ?? '');
}

import { escapeRegExp } from '@liquid-pipette/core/internal';
import type { Range, Statement, Syntax } from './Token.js';

type Delimiters = readonly [open: string, close: string];

const TAG_NAME = /\s*(#|\w*)/y;
const STRING = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
/** What may follow a string that is really closed: an operator, a closing delimiter or a keyword. */
const AFTER_STRING = /\s*(?:[|,\]:)=!<>]|-?[%}#])|\s+(?:and|or|contains)\b/y;

export function delimitersOf({ tag, output }: Syntax): { tag: Delimiters; output: Delimiters } {
  return { tag: tag ?? ['{%', '%}'], output: output ?? ['{{', '}}'] };
}

/**
 * The statements of a template that is being typed, in order. A `liquid` tag is followed by its
 * lines. One that is not closed never swallows the next, as it would in LiquidJS.
 */
export function findStatements(text: string, syntax: Syntax): Statement[] {
  const { tag, output } = delimitersOf(syntax);
  const openers = anyOf([tag[0], output[0]]);
  const opener = new RegExp(openers, 'g');
  const stops = [tag, output].map(
    ([, close]) => new RegExp(`${anyOf([close])}|${openers}|['"]`, 'g'),
  );
  const holdsDelimiter = new RegExp(anyOf([...tag, ...output]));
  const statements: Statement[] = [];

  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const isTag = match[0] === tag[0];
    const closer = isTag ? tag[1] : output[1];
    const bodyStart = opener.lastIndex + Number(text[opener.lastIndex] === '-');
    const name = isTag ? tagNameAt(text, bodyStart) : undefined;
    const stop =
      name === '#'
        ? indexOrEnd(text, closer, bodyStart)
        : findStop(text, bodyStart, stops[isTag ? 0 : 1] as RegExp, holdsDelimiter);
    const isClosed = text.startsWith(closer, stop);
    const isOneLine = !isClosed && name !== 'liquid';
    const end = isOneLine ? endOfLine(text, { start: bodyStart, end: stop }) : stop;
    const hasDash = isClosed && end > bodyStart && text[end - 1] === '-';
    const statement: Statement = {
      start: match.index,
      end: isClosed ? end + closer.length : end,
      tag: name,
      body: { start: bodyStart, end: end - Number(hasDash) },
      isLine: false,
      isClosed,
    };
    statements.push(statement);
    if (name === 'liquid') statements.push(...linesOf(text, statement.body));
    if (isClosed && holdsNoCode(name, syntax))
      statement.content = untilEndTag(text, statement, tag[0]);
    opener.lastIndex = statement.content?.end ?? statement.end;
  }
  return statements;
}

function holdsNoCode(tag: string | undefined, { verbatimTags }: Syntax): boolean {
  return tag === 'raw' || tag === 'comment' || !!verbatimTags?.includes(tag ?? '');
}

/** What lies between a tag and its end tag, or the end of the text. */
function untilEndTag(text: string, { tag, end }: Statement, opener: string): Range {
  const endTag = new RegExp(`${escapeRegExp(opener)}-?\\s*end${tag}\\b`, 'g');
  return { start: end, end: matchAt(text, end, endTag)?.index ?? text.length };
}

/** The first delimiter that is outside a string. */
function findStop(text: string, from: number, stops: RegExp, holdsDelimiter: RegExp): number {
  stops.lastIndex = from;
  for (let match = stops.exec(text); match; match = stops.exec(text)) {
    if (match[0] !== '"' && match[0] !== "'") return match.index;
    if (text[match.index - 1] === '\\') continue;
    const string = matchAt(text, match.index, STRING)?.[0];
    if (!string) continue;
    const end = match.index + string.length;
    // A quote that was left open pairs with one in some later statement.
    if (!holdsDelimiter.test(string) || matchAt(text, end, AFTER_STRING)) stops.lastIndex = end;
  }
  return text.length;
}

function linesOf(text: string, body: Range): Statement[] {
  const lines: Statement[] = [];
  let comment: Statement | undefined;
  let at = text.indexOf('liquid', body.start) + 'liquid'.length;
  for (const written of text.slice(at, body.end).split('\n')) {
    const content = written.replace(/\r$/, '');
    const end = at + content.length;
    const start = end - content.trimStart().length;
    const tag = tagNameAt(content, 0);
    at += written.length + 1;
    if (comment?.content && tag !== 'endcomment') {
      comment.content.end = end;
      continue;
    }
    const line: Statement = { start, end, tag, body: { start, end }, isLine: true, isClosed: true };
    if (tag === 'comment') line.content = { start: end, end };
    comment = line.content && line;
    lines.push(line);
  }
  return lines;
}

function tagNameAt(text: string, at: number): string {
  return matchAt(text, at, TAG_NAME)?.[1] ?? '';
}

function endOfLine(text: string, { start, end }: Range): number {
  return start + text.slice(start, end).search(/[\r\n]|$/);
}

function indexOrEnd(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? text.length : index;
}

export function matchAt(text: string, at: number, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function anyOf(texts: readonly string[]): string {
  return texts.map(escapeRegExp).join('|');
}

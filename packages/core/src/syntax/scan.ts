import { lastUpTo } from '../lastUpTo.js';
import { anyOf, escapeRegExp, matchAt } from '../patterns.js';
import { delimitersOf, type Dialect } from './Dialect.js';
import type { Range } from './Range.js';
import type { ScanRecovery } from './recoveries.js';
import { NAMELESS, Statement } from './Statement.js';

/** A template, split into code and text. */
export interface Outline {
  /** In order. A `liquid` tag is followed by its lines. */
  statements: Statement[];
  /** What is printed as it is written, with the content of `raw` and the like. */
  text: Range[];
}

const TAG_NAME = /\s*(#|\w+(?:-+\w+)*|)/y;

/**
 * Unlike LiquidJS's tokenizer, it never fails.
 * @param recovery Says where a broken statement ends.
 * @param most It stops once it has more statements than this.
 */
export function scan(
  source: string,
  dialect: Dialect,
  recovery: ScanRecovery,
  most = Infinity,
): Outline {
  const delimiters = delimitersOf(dialect);
  const opener = new RegExp(anyOf([delimiters.tag[0], delimiters.output[0]]), 'g');
  const findStop = recovery(source, dialect);
  const statements: Statement[] = [];
  const text: Range[] = [];
  let at = 0;
  for (let match = opener.exec(source); match; match = matchAt(source, at, opener)) {
    if (statements.length > most) break;
    const { index: start, 0: opening } = match;
    if (start > at) text.push({ start: at, end: start });
    const isTag = opening === delimiters.tag[0];
    const [, closer] = isTag ? delimiters.tag : delimiters.output;
    const bodyStart = opener.lastIndex + Number(source[opener.lastIndex] === '-');
    const tag = isTag ? matchAt(source, bodyStart, TAG_NAME)?.[1] || NAMELESS : '';
    const misquoted: Range[] = [];
    const stop = findStop({ tag, bodyStart, closer, misquoted });
    const isClosed = source.startsWith(closer, stop);
    const hasDash = isClosed && stop > bodyStart && source[stop - 1] === '-';
    at = isClosed ? stop + closer.length : stop;

    const body = { start: bodyStart, end: stop - Number(hasDash) };
    const statement = new Statement(source, start, at, body);
    statement.isClosed = isClosed;
    if (misquoted.length) statement.misquoted = misquoted;
    statements.push(isTag ? named(statement) : statement);
    if (statement.tag === 'liquid') addLines(statement, statements, most);

    const holds = dialect.verbatimTags?.includes(tag) ? 'verbatim' : statement.row?.body;
    if (!isClosed || !holds || holds === 'liquid') continue;
    statement.content = { start: at, end: findEndTag(statement, delimiters.tag[0]) };
    if (holds === 'verbatim') text.push(statement.content);
    at = statement.content.end;
  }
  if (at < source.length) text.push({ start: at, end: source.length });
  return { statements, text };
}

/** The innermost statement that holds an offset. */
export function statementAt({ statements }: Outline, offset: number): Statement | undefined {
  const found = lastUpTo(statements, offset, ({ start }) => start);
  return found && offset < found.end ? found : undefined;
}

function named(statement: Statement): Statement {
  const { source, body } = statement;
  const [written = '', name = ''] = matchAt(source.slice(body.start, body.end), 0, TAG_NAME) ?? [];
  statement.tag = name || NAMELESS;
  statement.args = { start: body.start + written.length, end: body.end };
  statement.nameStart = statement.args.start - name.length;
  return statement;
}

/** Comments may be nested. */
function findEndTag({ source, tag, end }: Statement, opener: string): number {
  const ends = tag === 'comment' ? '(end)?' : '(end)';
  const tags = new RegExp(`${escapeRegExp(opener)}-?\\s*${ends}${escapeRegExp(tag)}\\b`, 'g');
  let depth = 1;
  for (let match = matchAt(source, end, tags); match; match = tags.exec(source)) {
    depth += match[1] ? -1 : 1;
    if (!depth) return match.index;
  }
  return source.length;
}

/** An empty line is a statement too, since one may be typed there. */
function addLines({ source, args }: Statement, statements: Statement[], most: number): void {
  let comment: Range | undefined;
  let depth = 0;
  let at = args.start;
  for (const written of source.slice(args.start, args.end).split('\n')) {
    const code = written.replace(/\r$/, '').trimStart();
    const end = at + written.length - Number(written.endsWith('\r'));
    const start = end - code.length;
    at += written.length + 1;
    const line = named(new Statement(source, start, start + code.trimEnd().length, { start, end }));
    line.isLine = true;

    if (line.tag === 'endcomment' && depth) depth--;
    const isCommentedOut = depth > 0;
    if (line.tag === 'comment') depth++;
    if (comment && isCommentedOut) {
      comment.end = end;
      continue;
    }
    if (depth) comment = line.content = { start: end, end };
    if (statements.push(line) > most) return;
  }
}

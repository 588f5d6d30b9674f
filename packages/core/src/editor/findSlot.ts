import { callsPartial, isLoop, TAGS } from '../language/tags.js';
import { matchAt } from '../patterns.js';
import { NAME } from '../syntax/lex.js';
import type { Range } from '../syntax/Range.js';
import { endsValue, type CodeToken } from '../syntax/readTokens.js';
import type { Statement } from '../syntax/Statement.js';
import { contentOf, isClosed } from '../syntax/Word.js';
import { Code, isPathEnd } from './Code.js';
import type { Cursor, Subject } from './Cursor.js';

/** What may be written at the cursor. */
export type Slot = Wanted & {
  /** What has been typed of it. */
  typed: Range;
  /** What a completion replaces. */
  replaced: Range;
  /** The quote to write strings with. */
  quote: string;
};

export type Wanted =
  | { wants: 'tag' }
  | { wants: 'filter'; input: Subject }
  /**
   * A `step` has its dot or brackets, a `key` only the first bracket, a `start` begins a path, and a
   * `name` is written as it is.
   */
  | { wants: 'member'; of: Subject; form: 'step' | 'brackets' | 'key' | 'start' | 'name' }
  | { wants: 'value'; scope: Subject; comparedWith?: Subject }
  | { wants: 'choice'; of: Subject }
  | { wants: 'partial' }
  /** A name that the called partial reads. After `as` it takes no value. */
  | { wants: 'argument'; takesValue: boolean; keywords: readonly string[] }
  | { wants: 'keyword'; keywords: readonly string[] };

const NAME_TYPES = /^(?:tag|filter|variable|property|keyword|literal)$/;

export function findSlot(cursor: Cursor): Slot | undefined {
  const { offset, statement, partialName } = cursor;
  if (!partialName || !cursor.isOnPartialName || !cursor.hasBareNames)
    return slotIn(new Code(statement, offset), cursor);
  const typed = { start: partialName.start, end: offset };
  return { wants: 'partial', typed, replaced: partialName, quote: '' };
}

function slotIn(code: Code, cursor: Cursor): Slot | undefined {
  const { words } = code;
  const { offset, text } = cursor;
  const last = words.at(-1);
  const isTouching = last?.end === offset;
  if (last?.type === 'string' && !isClosed(last)) return slotInString(code, last, cursor);
  if (isTouching && !NAME_TYPES.test(last.type) && endsValue(last)) return undefined;

  const current = isTouching && NAME_TYPES.test(last.type) ? last : undefined;
  const index = words.length - Number(!!current);
  const before = words[index - 1];
  const typed = { start: current?.start ?? offset, end: offset };
  // A name may hold a dash, so it must be kept from running into `-%}`.
  const end = Math.min(
    offset + (matchAt(text, offset, NAME)?.[0].length ?? 0),
    cursor.statement.body.end,
  );
  const at = { typed, replaced: { start: typed.start, end }, quote: code.statement.quote };

  if (before?.text === '.') {
    const holder = code.textOf(code.valueEndingAt(index - 2));
    if (!holder) return undefined;
    const replaced = { start: before.start, end };
    return { ...at, replaced, wants: 'member', of: code.subject(holder), form: 'step' };
  }
  const inBrackets = !current && before && bracketSlot(code, index - 1, typed, offset);
  if (inBrackets) return inBrackets;
  const wanted = wantedAt(code, index, cursor);
  return wanted && { ...at, ...wanted };
}

/** @param index Of the word that is being typed. */
function wantedAt(code: Code, index: number, cursor: Cursor): Wanted | undefined {
  const { tag, row } = code.statement;
  const before = code.words[index - 1];
  if (tag && !before) return { wants: 'tag' };
  if (before?.text === '|')
    return { wants: 'filter', input: code.subject(code.pipelineBefore(index - 1)) };
  const ofCall = wantedInCall(code, index);
  if (ofCall) return ofCall;
  if (hasNothingToOffer(code.statement, index, before)) return undefined;
  if (index === 2 && isLoop(tag)) return { wants: 'keyword', keywords: ['in'] };
  // The words of a custom tag, such as `by` in `paginate items by size`, look like values.
  if (row && (endsValue(before) || before?.text === 'reversed'))
    return { wants: 'keyword', keywords: keywordsAfterValue(code) };
  if (code.inString?.isOfItem) return { wants: 'member', of: code.subject(''), form: 'start' };
  return {
    wants: 'value',
    scope: code.subject(''),
    comparedWith: comparedWith(code, index, cursor),
  };
}

/** What may follow the name of a partial, or one of its arguments. */
function wantedInCall({ statement, words }: Code, index: number): Wanted | undefined {
  const before = words[index - 1];
  if (!callsPartial(statement.tag) || index < 2) return undefined;
  const isAfterValue = endsValue(before);
  if (!isAfterValue && before?.text !== ',' && before?.text !== 'as') return undefined;
  const keywords = (isAfterValue && statement.row?.keywords) || [];
  return { wants: 'argument', takesValue: before?.text !== 'as', keywords };
}

/** Nothing may stand here, or only a name that the author makes up. */
function hasNothingToOffer(
  { tag, row }: Statement,
  index: number,
  before: CodeToken | undefined,
): boolean {
  const isNewName = before?.text === 'as' || (index === 1 && !!row?.declares);
  const takesNothing = row ? !row.args : tag.startsWith('end');
  return isNewName || takesNothing || before?.type === 'filter';
}

function keywordsAfterValue({ inString, statement }: Code): readonly string[] {
  const isInQuotedCondition = inString?.isOfItem === false;
  return (isInQuotedCondition ? TAGS.get('if') : statement.row)?.keywords ?? [];
}

function slotInString(code: Code, string: CodeToken, cursor: Cursor): Slot | undefined {
  const index = code.words.length - 1;
  const inner = code.codeIn(index);
  if (inner) return slotIn(inner, cursor);

  const { offset } = cursor;
  const quote = string.text.charAt(0);
  const typed = { start: string.start + 1, end: offset };
  const rest = restOfString(cursor, quote);
  const inBrackets = bracketSlot(code, index - 1, typed, offset + rest.length);
  if (inBrackets) return { ...inBrackets, quote };
  const whole = { typed, replaced: { start: string.start, end: offset + rest.length }, quote };
  if (cursor.isOnPartialName) return { ...whole, wants: 'partial' };

  const names = contentOf(string).split('.');
  const key = code.dottedKey(index, names.slice(0, -1));
  if (key) {
    const start = offset - (names.at(-1)?.length ?? 0);
    const replaced = { start, end: offset + Math.max(rest.search(/\.|['"]$/), 0) };
    return {
      wants: 'member',
      of: key,
      form: 'name',
      typed: { start, end: offset },
      replaced,
      quote,
    };
  }
  const of = comparedWith(code, index, cursor);
  return of && { ...whole, wants: 'choice', of };
}

/** @param end Where the key ends. A closing bracket after it, on its line, is replaced too. */
function bracketSlot(code: Code, opener: number, typed: Range, end: number): Slot | undefined {
  const [holder, bracket] = [code.words[opener - 1], code.words[opener]];
  if (bracket?.text !== '[') return undefined;
  const isStep = holder?.end === bracket.start && isPathEnd(holder);
  const of = code.subject(isStep ? code.textOf(code.valueEndingAt(opener - 1)) : '');
  const { source, quote } = code.statement;
  const closer = matchAt(source, end, /\s*\]/y)?.[0] ?? '';
  const isOnLaterLine = /[\r\n]/.test(closer);
  const replaced = { start: bracket.start, end: isOnLaterLine ? end : end + closer.length };
  return { wants: 'member', of, form: isOnLaterLine ? 'key' : 'brackets', typed, replaced, quote };
}

/** Up to the closing quote, unless that belongs to a later string. */
function restOfString({ text, offset, statement }: Cursor, quote: string): string {
  // An editor that closes brackets has put a lone brace after a tag that is being typed.
  const follower = String.raw`\s*(?:$|[\],|)'"]|-?[%}]|(?:and|or|with|for)\b|[\w-]+\s*:)`;
  const pattern = new RegExp(`^[^${quote}\\r\\n]*${quote}(?=${follower})`);
  return pattern.exec(text.slice(offset, statement.body.end))?.[0] ?? '';
}

function comparedWith(code: Code, index: number, cursor: Cursor): Subject | undefined {
  const block = cursor.blocks.at(-1);
  if (code.statement.tag !== 'when' || block?.tag !== 'case') return code.comparedWith(index);
  const target = new Code(block, block.body.end);
  return { expression: target.pipelineBefore(target.words.length) };
}

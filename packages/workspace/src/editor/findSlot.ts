import {
  contentOf,
  endsValue,
  isClosed,
  isLoop,
  matchAt,
  NAME,
  TAGS,
  type CodeToken,
  type Statement,
  type Range,
} from '@liquid-pipette/core/internal-syntax';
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
  /** A `step` has its dot or brackets, a `start` begins a path, and a `name` is written as it is. */
  | { wants: 'member'; of: Subject; form: 'step' | 'brackets' | 'start' | 'name' }
  | { wants: 'value'; scope: Subject; comparedWith?: Subject }
  | { wants: 'choice'; of: Subject }
  | { wants: 'keyword'; keywords: readonly string[] };

const NAME_TYPES = /^(?:tag|filter|variable|property|keyword|literal)$/;
export function findSlot(cursor: Cursor): Slot | undefined {
  if (cursor.isOnBareFileName) return undefined;
  return slotIn(new Code(cursor.statement, cursor.offset), cursor);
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
  return (
    of && {
      wants: 'choice',
      of,
      typed,
      replaced: { start: string.start, end: offset + rest.length },
      quote,
    }
  );
}

/** @param end Where the key ends. A closing bracket after it is replaced too. */
function bracketSlot(code: Code, opener: number, typed: Range, end: number): Slot | undefined {
  const [holder, bracket] = [code.words[opener - 1], code.words[opener]];
  if (bracket?.text !== '[') return undefined;
  const isStep = holder?.end === bracket.start && isPathEnd(holder);
  const of = code.subject(isStep ? code.textOf(code.valueEndingAt(opener - 1)) : '');
  const replaced = {
    start: bracket.start,
    end: end + (matchAt(code.statement.source, end, / *\]/y)?.[0].length ?? 0),
  };
  return { wants: 'member', of, form: 'brackets', typed, replaced, quote: code.statement.quote };
}

/** Up to the closing quote, unless that belongs to a later string. */
function restOfString({ text, offset, statement }: Cursor, quote: string): string {
  const pattern = new RegExp(`^[^${quote}\\n]*${quote}(?=\\s*(?:$|[\\],|)'"]|and\\b|or\\b))`);
  return pattern.exec(text.slice(offset, statement.body.end))?.[0] ?? '';
}

function comparedWith(code: Code, index: number, cursor: Cursor): Subject | undefined {
  const block = cursor.blocks.at(-1);
  if (code.statement.tag !== 'when' || block?.tag !== 'case') return code.comparedWith(index);
  const target = new Code(block, block.body.end);
  return { expression: target.pipelineBefore(target.words.length) };
}

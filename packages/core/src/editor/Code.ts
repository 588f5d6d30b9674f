import { isCode, type Argument } from '../language/FilterRow.js';
import { FILTERS } from '../language/filters.js';
import { formatPath } from '../selection/formatPath.js';
import type { Range } from '../syntax/Range.js';
import { readTokens, type CodeToken } from '../syntax/readTokens.js';
import { readWords } from '../syntax/readWords.js';
import { Statement } from '../syntax/Statement.js';
import { contentOf, isValue, splitWords, withKeys } from '../syntax/Word.js';
import type { Subject } from './Cursor.js';

/** The name under which a filter's key is asked of its items. */
const ITEM = 'pipette_item';
export interface FilterCall {
  /** The part that the word in question plays, for a built-in filter. */
  role: Argument['role'];
  /** All that is piped into it. */
  input: string;
  /** The words of each argument that comes before the word in question. */
  earlier: CodeToken[][];
}

/** The words of a statement, or of a string that a filter reads as code. */
export class Code {
  readonly words: CodeToken[];

  /** @param end Where to stop reading. */
  constructor(
    readonly statement: Statement,
    private readonly end: number,
    /** In a string: the filter's items, and whether a path starts at an item. */
    readonly inString?: { item: Subject['item']; isOfItem: boolean },
  ) {
    this.words = readTokens(statement, end);
  }

  /** What to ask for a path or a value as it is written here. No text means the start of a path. */
  subject(written: string): Subject {
    const { item, isOfItem } = this.inString ?? {};
    if (!isOfItem) return { expression: written || undefined, item };
    return { expression: ITEM + (/^[^[]/.test(written) ? '.' : '') + written, item };
  }

  /** Where the value that ends with a word is written: a path, with all of its steps, or a literal. */
  valueEndingAt(index: number): Range | undefined {
    const end = this.words[index]?.end ?? 0;
    const words = readWords(this.statement.source, { start: this.statement.args.start, end });
    // A bracket that is still open ends here too, so the innermost is meant.
    const value = withKeys(words).findLast((word) => word.end === end);
    return isValue(value) && value.type !== 'range' && this.words[index]?.type !== 'literal'
      ? value
      : undefined;
  }

  textOf(range: Range | undefined): string {
    return range ? this.statement.source.slice(range.start, range.end) : '';
  }

  /** The value, with its filters, that comes before a word. */
  pipelineBefore(index: number): string {
    const { words, statement } = this;
    const first = statement.tag === 'assign' ? 3 : Number(!!statement.tag);
    return first < index
      ? this.textOf({ start: words[first]?.start ?? 0, end: words[index - 1]?.end ?? 0 })
      : '';
  }

  /** The filter of which the word at `index` is, or would be, an argument. */
  filterAround(index: number): FilterCall | undefined {
    const before = this.words.slice(0, index);
    const at = before.findLastIndex(({ type }) => type === 'filter');
    const name = before[at]?.text;
    if (!name || before[at + 1]?.text !== ':') return undefined;
    const earlier = splitWords(before.slice(at + 2), [',']);
    // Something else has begun this argument.
    if (earlier.pop()?.length) return undefined;
    const role = FILTERS.get(name)?.args?.[earlier.length]?.role;
    return { role, input: this.pipelineBefore(at - 1), earlier };
  }

  /** The content of a string, where its filter reads that as a path or an expression. */
  codeIn(index: number): Code | undefined {
    const string = this.words[index];
    const call = string?.type === 'string' && !this.inString && this.filterAround(index);
    if (!string || !call) return undefined;
    const { role, input, earlier } = call;
    const isOfItem = role === 'path';
    const name = isOfItem ? ITEM : contentOf(earlier[0]?.[0]);
    if (!name || !isCode(call)) return undefined;
    const statement = Statement.inString(this.statement.source, string, '');
    const inString = { item: { name, of: input }, isOfItem };
    return new Code(statement, Math.min(this.end, statement.end), inString);
  }

  /** What to ask for some steps of a key that is only split at its dots, if the word is such a key. */
  dottedKey(index: number, names: readonly string[]): Subject | undefined {
    const call = this.filterAround(index);
    if (call?.role !== 'key') return undefined;
    return { expression: formatPath([ITEM, ...names]), item: { name: ITEM, of: call.input } };
  }

  /** What a value at `index` is compared with. */
  comparedWith(index: number): Subject | undefined {
    const operator = this.words[index - 1]?.text ?? '';
    const left = this.textOf(this.valueEndingAt(index - 2));
    if (left && (operator === '==' || operator === '!=')) return this.subject(left);
    if (left && operator === 'contains' && !this.inString)
      return { expression: ITEM, item: { name: ITEM, of: left } };
    const call = this.filterAround(index);
    const key = call?.earlier.length === 1 && call.earlier[0]?.[0];
    const inKey = key && this.codeIn(this.words.indexOf(key));
    return inKey && inKey.inString?.isOfItem ? inKey.subject(contentOf(key)) : undefined;
  }
}

export function isPathEnd(word: CodeToken | undefined): boolean {
  return word?.type === 'variable' || word?.type === 'property' || word?.text === ']';
}

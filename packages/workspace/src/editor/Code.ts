import { formatPath } from '@liquid-pipette/core';
import { readWords } from '../tokens/readWords.js';
import type { Range, Statement, Word } from '../tokens/Token.js';
import type { Subject } from './Cursor.js';

/** The name under which a filter's key is asked of its items. */
const ITEM = 'pipette_item';
/** These read their key as a path in the item. */
const PATH_FILTERS = new Set(['where', 'reject', 'find', 'find_index', 'has', 'group_by']);
/** These only split their key at each dot. */
const DOTTED_FILTERS = new Set(['map', 'sort', 'sort_natural', 'sum']);
const CLOSED_STRING = /^(['"])(?:\\[^]|(?!\1)[^\\])*\1$/;

export interface FilterCall {
  name: string;
  /** All that is piped into it. */
  input: string;
  /** The words of each argument that comes before the word in question. */
  earlier: Word[][];
}

/** The words of a statement, or of a string that a filter reads as code. */
export class Code {
  readonly words: Word[];

  /** @param end Where to stop reading. */
  constructor(
    readonly text: string,
    readonly statement: Statement,
    private readonly end: number,
    /** In a string: its quote, the filter's items, and whether a path starts at an item. */
    readonly inString?: { quote: string; item: Subject['item']; isOfItem: boolean },
  ) {
    this.words = readWords(text, statement, end);
  }

  /** What to ask for a path or a value as it is written here. No text means the start of a path. */
  subject(written: string): Subject {
    const { item, isOfItem } = this.inString ?? {};
    if (!isOfItem) return { expression: written || undefined, item };
    return { expression: ITEM + (/^[^[]/.test(written) ? '.' : '') + written, item };
  }

  /** Where the value that ends with a word is written: a path, with all of its steps, or a literal. */
  valueEndingAt(index: number): Range | undefined {
    const { words } = this;
    let at = index;
    for (let word = words[at]; word; word = words[at]) {
      if (word.type === 'property') at -= 2;
      else if (word.text === ']') {
        const opener = this.#openerOf(at);
        const isStep =
          words[opener - 1]?.end === words[opener]?.start && isPathEnd(words[opener - 1]);
        if (!isStep) return this.#rangeOf(opener, index);
        at = opener - 1;
      } else
        return /^(?:variable|argument|string|number)$/.test(word.type)
          ? this.#rangeOf(at, index)
          : undefined;
    }
    return undefined;
  }

  textOf(range: Range | undefined): string {
    return range ? this.text.slice(range.start, range.end) : '';
  }

  /** The value, with its filters, that comes before a word. */
  pipelineBefore(index: number): string {
    const { words, statement } = this;
    const first = statement.tag === 'assign' ? 3 : Number(statement.tag !== undefined);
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
    const earlier: Word[][] = [[]];
    for (const word of before.slice(at + 2)) {
      if (word.text === ',') earlier.push([]);
      else earlier.at(-1)?.push(word);
    }
    // Something else has begun this argument.
    if (earlier.pop()?.length) return undefined;
    return { name, input: this.pipelineBefore(at - 1), earlier };
  }

  /** The content of a string, where its filter reads that as a path or an expression. */
  codeIn(index: number): Code | undefined {
    const string = this.words[index];
    const call = string?.type === 'string' && !this.inString && this.filterAround(index);
    if (!string || !call) return undefined;
    const { name, input, earlier } = call;
    const isOfItem = PATH_FILTERS.has(name) && !earlier.length;
    const itemName = isOfItem ? ITEM : contentOf(earlier[0]?.[0]);
    const isExpression = name.endsWith('_exp') && earlier.length === 1;
    if (!itemName || !(isOfItem || isExpression)) return undefined;
    const body = { start: string.start + 1, end: string.end - Number(isClosed(string)) };
    const statement: Statement = { ...this.statement, tag: undefined, body };
    const inString = {
      quote: string.text.charAt(0),
      item: { name: itemName, of: input },
      isOfItem,
    };
    return new Code(this.text, statement, Math.min(this.end, body.end), inString);
  }

  /** What to ask for some steps of a key that is only split at its dots, if the word is such a key. */
  dottedKey(index: number, names: readonly string[]): Subject | undefined {
    const call = this.filterAround(index);
    if (!call || call.earlier.length || !DOTTED_FILTERS.has(call.name)) return undefined;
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
    const key = call?.earlier.length === 1 && PATH_FILTERS.has(call.name) && call.earlier[0]?.[0];
    const inKey = key && this.codeIn(this.words.indexOf(key));
    return inKey ? inKey.subject(contentOf(key)) : undefined;
  }

  #rangeOf(first: number, last: number): Range | undefined {
    const [start, end] = [this.words[first]?.start, this.words[last]?.end];
    return start === undefined || end === undefined ? undefined : { start, end };
  }

  #openerOf(closer: number): number {
    let depth = 0;
    for (let at = closer; at >= 0; at--) {
      const text = this.words[at]?.text;
      depth += Number(text === ']') - Number(text === '[');
      if (!depth) return at;
    }
    return -1;
  }
}

export function isPathEnd(word: Word | undefined): boolean {
  return word?.type === 'variable' || word?.type === 'property' || word?.text === ']';
}

export function isClosed(string: Word): boolean {
  return CLOSED_STRING.test(string.text);
}

export function contentOf(string: Word | undefined): string {
  return string?.type === 'string' ? string.text.slice(1, isClosed(string) ? -1 : undefined) : '';
}

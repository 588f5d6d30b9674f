import { matchAt } from '../patterns.js';
import { lex, type Lexeme } from './lex.js';
import type { Range } from './Range.js';
import type { Word } from './Word.js';

const RANGE = /\([^()|+*/]*\)/y;
const SIGNS_OF_LETTERS = new Set(['and', 'or', 'not', 'contains', '-', '--', '?', '??']);
const MAX_BRACKET_DEPTH = 8;

/** Splits code into words, in which a path or a range is one. It never fails. */
export function readWords(source: string, range: Range): Word[] {
  return new WordReader(source, range).readAll(0);
}

class WordReader {
  readonly #lexemes: readonly Lexeme[];
  #at = 0;
  /** Where the last lexeme that was taken ends. */
  #end = 0;

  constructor(
    private readonly source: string,
    private readonly range: Range,
  ) {
    this.#lexemes = lex(source, range);
  }

  /** Reads to the end, or inside brackets past the closing one. */
  readAll(depth: number): Word[] {
    const words: Word[] = [];
    for (let first = this.#take(); first; first = this.#take()) {
      if (depth && first.text === ']') break;
      words.push(this.#readWord(first, depth));
    }
    return words;
  }

  #readWord({ type, text, start }: Lexeme, depth: number): Word {
    if (type === 'number') return this.#word(type, start);
    if (type === 'string') return this.#readSteps(type, start, depth);
    if (type === 'name' && !SIGNS_OF_LETTERS.has(text))
      return this.#readSteps('path', start, depth);
    if (text === '(' && this.#takeRange(start)) return this.#readSteps('range', start, depth);
    if (text === '[' && depth < MAX_BRACKET_DEPTH)
      return this.#readSteps('path', start, depth, [this.readAll(depth + 1)]);
    return this.#word('sign', start);
  }

  /** Any value with a dot or a bracket after it is a path. */
  #readSteps(type: Word['type'], start: number, depth: number, keys?: Word[][]): Word {
    const firstStep = this.#end;
    for (let next = this.#touching(); next; next = this.#touching()) {
      if (next.text === '[' && depth < MAX_BRACKET_DEPTH) {
        this.#take();
        (keys ??= []).push(this.readAll(depth + 1));
      } else if (next.text === '.') {
        this.#take();
        if (this.#touching()?.type === 'name') this.#take();
      } else break;
    }
    return this.#word(this.#end > firstStep ? 'path' : type, start, keys);
  }

  #takeRange(start: number): boolean {
    const written = matchAt(this.source.slice(start, this.range.end), 0, RANGE)?.[0] ?? '';
    if (!written.includes('..') || / - |\.size-\d/.test(written)) return false;
    while (this.#end < start + written.length) this.#take();
    return true;
  }

  /** The next lexeme, if no space comes before it. */
  #touching(): Lexeme | undefined {
    const next = this.#lexemes[this.#at];
    return next?.start === this.#end ? next : undefined;
  }

  #take(): Lexeme | undefined {
    const lexeme = this.#lexemes[this.#at++];
    if (lexeme) this.#end = lexeme.end;
    return lexeme;
  }

  #word(type: Word['type'], start: number, keys?: Word[][]): Word {
    return { type, text: this.source.slice(start, this.#end), start, end: this.#end, keys };
  }
}

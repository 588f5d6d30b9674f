import type { Range } from '../scanCode.js';
import type { Word } from './Word.js';

/** As in LiquidJS, a name may hold `-`, `?` and most characters beyond ASCII. */
const LETTER = String.raw`(?:[\w$?-]|[^\0-\x7f\s≠≤≥×÷])`;
const NAME = new RegExp(`${LETTER}+`, 'y');
const NUMBER = new RegExp(String.raw`[-+]?\d+(?:\.\d+)?(?!${LETTER})`, 'y');
const STRING = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const RANGE = /\([^()|+*/]*\)/y;
const SIGN = /&amp;&amp;|&[gl]t;=?|[=!<>]+(?: =)?|&&|\|\||[-+*/]=|\+\+|\*\*|\/\/|\.\.|[^]/y;
const SPACE = /[^\S\ufeff]*/y;
const SIGNS_OF_LETTERS = new Set(['and', 'or', 'not', 'contains', '-', '--', '?', '??']);
const MAX_BRACKET_DEPTH = 8;

/** Splits code into words. It never fails: what is no value is a sign. */
export function readWords(text: string, { start, end }: Range): Word[] {
  return new WordReader(text.slice(start, end), start).readAll(0);
}

class WordReader {
  #at = 0;

  constructor(
    private readonly code: string,
    private readonly offset: number,
  ) {}

  /** Reads to the end, or inside brackets past the closing one. */
  readAll(depth: number): Word[] {
    const words: Word[] = [];
    while (this.#take(SPACE) && this.#at < this.code.length) {
      const word = this.#readWord(depth);
      if (depth && word.text === ']') break;
      words.push(word);
    }
    return words;
  }

  #readWord(depth: number): Word {
    const start = this.#at;
    if (this.#take(STRING)) return this.#readSteps('string', start, depth);
    if (this.#take(NUMBER)) return this.#word('number', start);
    if (this.code[start] === '(' && this.#takeRange()) {
      return this.#readSteps('range', start, depth);
    }
    if (this.code.startsWith('-=', start) || !this.#take(NAME)) {
      if (this.code[start] === '[' && depth < MAX_BRACKET_DEPTH) {
        return this.#readSteps('path', start, depth);
      }
      this.#take(SIGN);
      return this.#word('sign', start);
    }
    const isSign = SIGNS_OF_LETTERS.has(this.code.slice(start, this.#at));
    return isSign ? this.#word('sign', start) : this.#readSteps('path', start, depth);
  }

  /** Any value with a dot or a bracket after it is a path. */
  #readSteps(type: Word['type'], start: number, depth: number): Word {
    const { code } = this;
    const firstStep = this.#at;
    let keys: Word[][] | undefined;
    for (;;) {
      if (code[this.#at] === '[' && depth < MAX_BRACKET_DEPTH) {
        this.#at++;
        (keys ??= []).push(this.readAll(depth + 1));
      } else if (code[this.#at] === '.' && code[this.#at + 1] !== '.') {
        this.#at++;
        this.#take(NAME);
      } else break;
    }
    return this.#word(this.#at > firstStep ? 'path' : type, start, keys);
  }

  #takeRange(): boolean {
    const start = this.#at;
    const inside = this.#take(RANGE) ? this.code.slice(start, this.#at) : '';
    if (inside.includes('..') && !/ - |\.size-\d/.test(inside)) return true;
    this.#at = start;
    return false;
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.code)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #word(type: Word['type'], start: number, keys?: Word[][]): Word {
    const text = this.code.slice(start, this.#at);
    return { type, text, start: this.offset + start, end: this.offset + this.#at, keys };
  }
}

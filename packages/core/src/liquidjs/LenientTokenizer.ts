import { Tokenizer, type Liquid, type TokenizationError, type TopLevelToken } from 'liquidjs';
import { sentence, type ParseFailure } from './ParseFailure.js';

type Options = Liquid['options'];
type Line = ReturnType<Tokenizer['readLiquidTagToken']>;

/** An open quote is followed to the end of the file only this often, and then only so far. */
const MAX_LONG_SEARCHES = 8;
const SHORT_SEARCH = 500;

/** In place of LiquidJS's error, which reads the whole file to quote a few lines of it. */
export class TokenizerFailure {
  constructor(
    readonly message: string,
    readonly input: string,
    readonly start: number,
    readonly end: number,
  ) {}
}

/** Notes the text that makes no token, and reads on after it. Its other errors are cheap. */
export class LenientTokenizer extends Tokenizer {
  readonly #options: Options;
  readonly #failures: ParseFailure[];
  #closers: Map<string, number> | undefined;
  #failedSearches = 0;
  #raw: TopLevelToken | undefined;

  constructor(
    { input, file }: { input: string; file?: string },
    range: [number, number],
    options: Options,
    failures: ParseFailure[],
  ) {
    super(input, options.operators, file, range, options.groupedExpressions);
    this.#options = options;
    this.#failures = failures;
  }

  override error(message: string, at: number = this.p): TokenizationError {
    return new TokenizerFailure(message, this.input, at, this.N) as unknown as TokenizationError;
  }

  override readTopLevelToken(options: Options): TopLevelToken {
    const start = this.p;
    if (this.#raw) return this.#readRaw(this.#raw);
    if (this.match(options.tagDelimiterLeft)) return this.#readTag(start);
    if (this.match(options.outputDelimiterLeft)) return this.#readOutput(start);
    return super.readTopLevelToken(options);
  }

  override readLiquidTagToken(options: Options): Line {
    this.skipBlank();
    const start = this.p;
    if (this.end()) return undefined;
    this.readToDelimiter('\n');
    if (!this.#hasName(start, this.p, [start, this.p], 'illegal liquid tag syntax'))
      return undefined;
    this.p = start;
    return super.readLiquidTagToken(options);
  }

  /** A token of no text, to stand where something was left out. */
  blankAt(at: number): TopLevelToken {
    return new Tokenizer(this.input, undefined, this.file, [at, at]).readHTMLToken([]);
  }

  #readTag(start: number): TopLevelToken {
    const { tagDelimiterLeft: left, tagDelimiterRight: right } = this.#options;
    const close = this.#nextCloser(right);
    if (close === Infinity) return this.#skipOpener('tag', start, left);
    const end = close + right.length;
    const message = 'illegal tag syntax, tag name expected';
    if (!this.#hasName(start, end, [start + left.length, close], message)) {
      this.p = end;
      return this.blankAt(start);
    }
    const token = this.readTagToken(this.#options);
    if (token.name === 'raw') this.#raw = token;
    return token;
  }

  #readOutput(start: number): TopLevelToken {
    const { outputDelimiterLeft: left, outputDelimiterRight: right } = this.#options;
    const { N: end } = this;
    const limit = this.#failedSearches < MAX_LONG_SEARCHES ? end : start + SHORT_SEARCH;
    if (this.#nextCloser(right) >= limit) return this.#skipOpener('output', start, left);
    this.N = Math.min(limit, end);
    const isClosed = this.readToDelimiter(right, true) >= 0;
    this.N = end;
    this.p = start;
    if (isClosed) return this.readOutputToken(this.#options);
    this.#failedSearches++;
    return this.#skipOpener('output', start, left);
  }

  #readRaw({ begin, end }: TopLevelToken): TopLevelToken {
    try {
      const token = this.readEndrawOrRawContent(this.#options);
      if ('name' in token) this.#raw = undefined;
      return token;
    } catch (error) {
      if (!(error instanceof TokenizerFailure)) throw error;
      const message = sentence(error.message);
      this.#failures.push({ kind: 'open-block', name: 'raw', start: begin, end, message });
      this.p = this.N;
      return this.blankAt(end);
    }
  }

  /** It is remembered, so that many openers with no closer cost one search. */
  #nextCloser(closer: string): number {
    this.#closers ??= new Map();
    let at = this.#closers.get(closer) ?? -1;
    // LiquidJS lets a closer overlap its opener.
    const from = this.p + 1 - closer.length;
    if (at < 0 || at < from) {
      const found = this.input.indexOf(closer, from);
      at = found < 0 ? Infinity : found;
      this.#closers.set(closer, at);
    }
    return at;
  }

  #skipOpener(what: 'tag' | 'output', start: number, opener: string): TopLevelToken {
    const message = sentence(`${what} ${this.snapshot(start)} not closed`);
    this.#failures.push({ kind: `open-${what}`, name: '', start, end: this.N, message });
    this.p = start + opener.length;
    return this.blankAt(start);
  }

  /** Asked ahead, because the constructor of a tag's token throws LiquidJS's costly error. */
  #hasName(start: number, end: number, [from, to]: [number, number], message: string): boolean {
    const { input } = this;
    // The `-` of whitespace control is no part of the name.
    const first = input[from] === '-' ? from + 1 : from;
    const last = input[to - 1] === '-' ? to - 1 : to;
    const inside = new Tokenizer(input, this.#options.operators, this.file, [first, last]);
    if (inside.readTagName()) return true;
    this.#failures.push({ kind: 'invalid', name: '', start, end, message: sentence(message) });
    return false;
  }
}

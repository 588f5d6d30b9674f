import { LiquidError, TokenKind, TypeGuards, Value } from 'liquidjs';
import type { Liquid, Parser, TagToken, Template, Token, TopLevelToken } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { nameInLiquid } from '../language/filters.js';
import { TAGS } from '../language/tags.js';
import { copyWith } from './copies.js';
import { sentence, type ParseFailure } from './ParseFailure.js';
import { LenientTokenizer, TokenizerFailure } from './LenientTokenizer.js';
import { TokenQueue } from './TokenQueue.js';
import { toDiagnostic, toPipetteError } from './toPipetteError.js';

type Stream = ReturnType<Parser['parseStream']>;
type Trigger = (event: string, argument?: unknown) => boolean;

/**
 * Node's stack holds about 750 levels. Near its end an overflow can strike inside an error handler,
 * and be taken for an error in the template.
 */
const MAX_DEPTH = 400;

/** The group is `x` in `assign x`, `for x` and `for (const x`. */
const VARIABLE_AFTER_TAG = /^\s*\w+[\s(]+(?:(?:const|let|var)\s+)?([\w-]+)/;

/** A tag whose constructor is running. */
interface OpenTag {
  token: TagToken;
  body: Template[];
}

/**
 * Parses a broken template with LiquidJS's own tags, but hands them a parser that catches their
 * errors. What fails is noted as a failure, and is left out or replaced by a valid stand-in.
 */
export class Recovery {
  readonly failures: ParseFailure[] = [];
  /** The engine as tags see it, since some take their parser from it. */
  private readonly engine: Liquid;
  readonly #stock: Parser;
  readonly #parser: Parser;
  readonly #queues = new WeakMap<TopLevelToken[], TokenQueue>();
  readonly #open: OpenTag[] = [];
  /** The end tags of blocks that were left out, which are no second error. */
  readonly #expected = new Set<string>();
  /** How many `liquid` tags are open. */
  #lineDepth = 0;

  constructor(liquid: Liquid) {
    const ParserOfCopy = liquid.parser.constructor as typeof Parser;
    this.#stock = new ParserOfCopy(liquid);
    this.#parser = Object.assign(new ParserOfCopy(liquid), {
      // This is for other text, such as the name of a partial.
      parse: (text: string, file?: string) => this.#stock.parse(text, file),
      parseTokens: (tokens: TopLevelToken[]) => this.#parseTokens(tokens),
      parseToken: (token: TopLevelToken, rest: TopLevelToken[]) => this.#parseToken(token, rest),
      parseStream: (tokens: TopLevelToken[]) => this.#parseStream(tokens),
    });
    this.engine = new Proxy(Object.create(liquid) as Liquid, {
      get: (own, key): unknown => {
        if (key === 'parser') return this.#parser;
        const member: unknown = Reflect.get(Object.hasOwn(own, key) ? own : liquid, key);
        // A method may use private fields, which only the engine itself has.
        return typeof member === 'function' && key !== 'constructor' ? member.bind(liquid) : member;
      },
    });
  }

  parse(input: string, file: string | undefined): Template[] {
    const tokenizer = this.#tokenizer({ input, file }, [0, input.length]);
    return this.#parseTokens(tokenizer.readTopLevelTokens(this.engine.options));
  }

  #tokenizer(text: { input: string; file?: string }, range: [number, number]): LenientTokenizer {
    return new LenientTokenizer(text, range, this.engine.options, this.failures);
  }

  #parseTokens(tokens: TopLevelToken[]): Template[] {
    const queue = this.#queues.get(tokens) ?? new TokenQueue(tokens);
    this.#queues.set(queue.list, queue);
    // A new list inside an open tag is the lines of a `liquid` tag.
    const areLines = queue.list !== tokens && this.#open.length > 0;
    const templates: Template[] = [];
    if (areLines) this.#lineDepth++;
    for (let token = queue.list.shift(); token; token = queue.list.shift()) {
      templates.push(this.#parseToken(token, queue.list));
    }
    if (areLines) this.#lineDepth--;
    return templates;
  }

  #parseToken(token: TopLevelToken, rest: TopLevelToken[]): Template {
    const parsed = TypeGuards.isTagToken(token)
      ? this.#parseTag(token, rest)
      : this.#parseOther(token);
    const template =
      parsed ?? this.#stock.parseToken(this.#tokenizer(token, [0, 0]).blankAt(token.begin), []);
    this.#open.at(-1)?.body.push(template);
    return template;
  }

  #parseOther(token: TopLevelToken): Template | undefined {
    try {
      if (token.kind === TokenKind.Output) {
        // An output makes its own tokenizer, whose errors are costly, so it is tried first.
        const tokenizer = this.#tokenizer(token, (token as TagToken).contentRange);
        new Value(tokenizer.readFilteredValue(), this.engine);
      }
      return this.#stock.parseToken(token, []);
    } catch (error) {
      this.#note('invalid', token, error);
      return undefined;
    }
  }

  #parseTag(token: TagToken, rest: TopLevelToken[]): Template | undefined {
    const { name } = token;
    if (!this.engine.tags[name]) {
      if (!this.#expected.has(name)) this.#note('unknown-tag', token, `tag "${name}" not found`);
      return undefined;
    }
    if (this.#open.length >= MAX_DEPTH)
      throw PipetteError.input('limit', 'Tags are nested too deeply. Look for missing end tags.');
    const queue = this.#queues.get(rest);
    const taken = queue?.taken;
    if (queue) queue.isExhausted = false;
    const open: OpenTag = { token, body: [] };
    this.#open.push(open);
    try {
      return this.#construct(this.#withCheapErrors(token), rest);
    } catch (error) {
      this.#note(queue?.isExhausted ? 'open-block' : 'invalid', token, error);
      if (queue?.isExhausted) return this.#asIfClosed(open);
      // A tag that has already taken a part of its body cannot be parsed a second time.
      const standIn = queue?.taken === taken ? standInFor(token) : undefined;
      return this.#withStandIn(open, standIn, rest);
    } finally {
      this.#open.pop();
    }
  }

  #construct(token: TagToken, rest: TopLevelToken[]): Template | undefined {
    const Tag = this.engine.tags[token.name];
    return Tag && new Tag(token, rest, this.engine, this.#parser);
  }

  /** A block with bad arguments still has its body checked, and takes its inner tags. */
  #withStandIn(
    open: OpenTag,
    args: string | undefined,
    rest: TopLevelToken[],
  ): Template | undefined {
    try {
      if (args !== undefined) return this.#construct(this.#withArguments(open.token, args), rest);
    } catch (error) {
      rethrowLimit(error);
      if (this.#queues.get(rest)?.isExhausted) return this.#asIfClosed(open);
    }
    this.#expected.add(`end${open.token.name}`);
    return undefined;
  }

  /** For a block with no end tag: makes an empty one that has it, and gives that the body. */
  #asIfClosed({ token, body }: OpenTag): Template | undefined {
    const end = Object.assign(this.#withArguments(token, ''), { name: `end${token.name}` });
    const args = TAGS.get(token.name)?.standIn ?? '';
    try {
      const tag = this.#construct(this.#withArguments(token, args), [end]);
      return tag && 'templates' in tag ? Object.assign(tag, { templates: body }) : tag;
    } catch (error) {
      rethrowLimit(error);
      return undefined;
    }
  }

  /** A block goes on after a bad inner tag, and keeps its branches if it is not closed. */
  #parseStream(tokens: TopLevelToken[]): Stream {
    const stream = (Object.getPrototypeOf(this.#parser) as Parser).parseStream.call(
      this.#parser,
      tokens,
    );
    const owner = this.#open.at(-1)?.token;
    // A block hears of its inner tags, and of the end of the file, through this private method.
    const stock = (stream as unknown as { trigger: Trigger }).trigger.bind(stream);
    const trigger: Trigger = (event, argument) => {
      if (event.startsWith('tag:')) return this.#innerTag(argument as TagToken, stock);
      if (event !== 'end' || !owner) return stock(event, argument);
      try {
        return stock(event);
      } catch (error) {
        this.#note('open-block', owner, error);
        return true;
      }
    };
    return Object.assign(stream, { trigger } as object);
  }

  /** Offers a tag such as `else` or `endif` to its block. Returns whether it has been dealt with. */
  #innerTag(token: TagToken, trigger: Trigger): boolean {
    const { name } = token;
    try {
      if (trigger(`tag:${name}`, this.#withCheapErrors(token))) return true;
      if (nameInLiquid(TAGS, name) !== 'elsif' || this.engine.tags[name]) return false;
      this.#note('unknown-tag', token, `tag "${name}" not found`);
      trigger('tag:elsif', token);
    } catch (error) {
      this.#note('invalid', token, error);
      const args = name.startsWith('end') ? '' : TAGS.get(name)?.standIn;
      try {
        if (args !== undefined) trigger(`tag:${name}`, this.#withArguments(token, args));
      } catch {
        // It is out of place, whatever its arguments, and that has been noted.
      }
    }
    return true;
  }

  /** LiquidJS's own errors each read the whole file, which would make many failures quadratic. */
  #withCheapErrors(token: TagToken): TagToken {
    const { tokenizer } = token;
    if (tokenizer instanceof LenientTokenizer) return token;
    return Object.assign(token, { tokenizer: this.#tokenizer(token, [tokenizer.p, tokenizer.N]) });
  }

  #withArguments(token: TagToken, args: string): TagToken {
    const tokenizer = this.#tokenizer({ input: args, file: token.file }, [0, args.length]);
    return Object.defineProperty(copyWith(token, { tokenizer }), 'args', {
      value: args,
    });
  }

  #note(kind: ParseFailure['kind'], token: Token, error: unknown): void {
    rethrowLimit(error);
    const name = TypeGuards.isTagToken(token) ? token.name : '';
    const isLine = this.#lineDepth > 0;
    const { begin: start, end } = token;
    this.failures.push({ kind, name, start, end, isLine, ...explain(error, token.input) });
  }
}

/** A broken `assign`, `capture` or loop still names its variable, whose uses are then no further errors. */
function standInFor({ name, input, contentRange }: TagToken): string | undefined {
  const written = input.slice(...contentRange);
  const variable = VARIABLE_AFTER_TAG.exec(written)?.[1];
  return TAGS.get(name)?.standIn?.replace('_', variable ?? '_');
}

function explain(error: unknown, input: string): Pick<ParseFailure, 'message' | 'detail'> {
  if (error instanceof TokenizerFailure) {
    const { start, end } = error;
    const detail = error.input === input ? { start, end } : undefined;
    return { message: sentence(error.message), detail };
  }
  if (LiquidError.is(error)) return { message: toDiagnostic(error, 'syntax').message };
  const own = error instanceof PipetteError ? error.diagnostics[0]?.message : undefined;
  return { message: own ?? sentence(error instanceof Error ? error.message : String(error)) };
}

/** There is no recovery from a full stack, or from text that is too long. */
function rethrowLimit(error: unknown): void {
  if (!(error instanceof Error)) return;
  const known = toPipetteError(error, 'syntax');
  if (known instanceof PipetteError && known.diagnostics[0]?.rule === 'limit') throw error;
}

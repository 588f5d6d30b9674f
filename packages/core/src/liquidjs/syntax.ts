import {
  Tag,
  Tokenizer,
  TypeGuards,
  type FilteredValueToken,
  type Liquid,
  type LiquidOptions,
  type TagToken,
  type Template,
  type TopLevelToken,
} from 'liquidjs';
import type { Span } from '../diagnostics/Span.js';
import { isObject } from '../objects.js';
import { anyOf } from '../patterns.js';
import { dialectOf } from '../syntax/Dialect.js';
import { asParsed } from '../syntax/recoveries.js';
import { scan } from '../syntax/scan.js';
import { hasOwnParse } from './engine.js';
import { parserOf } from './parserOf.js';

/** Syntax that LiquidJS does not have. It applies to the template, and not to its partials. */
export interface Syntax {
  /** Names may hold `$`. */
  dollarNames?: boolean;
  /** Block tags that print their content as it is written, as `raw` does. */
  verbatimTags?: readonly string[];
}

// As an option it passes to every engine that is derived from this one.
const SYNTAX = Symbol('syntax');

// LiquidJS takes any character beyond ASCII for a letter, and Unicode reserves these two.
const [DOLLAR, DELIMITER] = ['\ufdd8', '\ufdd9'];

const LONG_TEXT = 20_000;

export function syntaxOption(syntax: Syntax | undefined): LiquidOptions {
  return syntax ? ({ [SYNTAX]: syntax } as LiquidOptions) : {};
}

export function syntaxOf(options: object): Syntax {
  return (options as { [SYNTAX]?: Syntax })[SYNTAX] ?? {};
}

export function parseTemplate(
  liquid: Liquid,
  source: string,
  file: string | undefined,
  templateLength?: number,
): Template[] {
  const parser =
    source.length < LONG_TEXT || hasOwnParse(liquid) ? liquid : parserOf(liquid, templateLength);
  return readWithSyntax(liquid, source, (text) => parser.parse(text, file));
}

/**
 * Reads with the engine's extra syntax. LiquidJS gets a disguise of the same length, and what it
 * makes then gets the original text back, so positions, strings and plain text are all as written.
 */
export function readWithSyntax<T extends object | undefined>(
  liquid: Liquid,
  source: string,
  read: (text: string) => T,
): T {
  let disguised = hideVerbatim(source, liquid);
  if (syntaxOf(liquid.options).dollarNames) disguised = disguised.replaceAll('$', DOLLAR);
  if (disguised === source) return read(source);

  const restore = restorer(source, disguised);
  try {
    const found = read(disguised);
    return found && restoreTree(found, restore, liquid);
  } catch (error) {
    const { token } = error as { token?: object };
    if (error instanceof Error && token) {
      error.message = restore(error.message);
      restoreTree(token, restore, liquid);
    }
    throw error;
  }
}

function restorer(source: string, disguised: string): (text: string) => string {
  const holdsDisguise = source.includes(DOLLAR);
  return (text) => {
    if (text === disguised) return source;
    return holdsDisguise ? text : text.replaceAll(DOLLAR, '$');
  };
}

/** The text with no delimiter in the body of a verbatim tag, and with every position as it was. */
export function hideVerbatim(text: string, { options }: Liquid): string {
  const { verbatimTags = [] } = syntaxOf(options);
  if (!verbatimTags.some((name) => text.includes(name))) return text;
  const dialect = dialectOf(options, verbatimTags);
  const openers = new RegExp(anyOf([dialect.tag[0].charAt(0), dialect.output[0].charAt(0)]), 'g');
  let hidden = '';
  for (const { tag, content } of scan(text, dialect, asParsed).statements) {
    if (!content || !verbatimTags.includes(tag)) continue;
    hidden += text.slice(hidden.length, content.start);
    hidden += text.slice(content.start, content.end).replace(openers, DELIMITER);
  }
  return hidden + text.slice(hidden.length);
}

function restoreTree<T extends object>(
  root: T,
  restore: (text: string) => string,
  liquid: Liquid,
): T {
  const nodes = new Set<object>([root]);
  for (const node of nodes as Set<Record<string, unknown>>) {
    for (const [key, held] of Object.entries(node)) {
      if (isObject(held) && held !== (liquid as object) && !key.endsWith('Trie')) nodes.add(held);
      const name = restore(key);
      // A keyword argument's name is a key.
      if (name !== key) Reflect.deleteProperty(node, key);
      const value = typeof held === 'string' ? restore(held) : held;
      if (name !== key || value !== held) node[name] = value;
    }
  }
  return root;
}

/** Strings are matched only to pass over them. The groups are the dots before a name, and the name. */
const STRING_OR_NAME = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(\.{0,2})([\w$?-]+)/g;

/** A filter parses its string argument at render time, so `$` names are put in brackets for it. */
export function readableExpression(liquid: Liquid, expression: string): string {
  if (!syntaxOf(liquid.options).dollarNames) return expression;
  return expression.replace(STRING_OR_NAME, (written, dots: string, name: string | undefined) =>
    name?.includes('$') ? `${dots === '..' ? dots : ''}['${name}']` : written,
  );
}

export class VerbatimTag extends Tag {
  readonly tokens: TopLevelToken[] = [];

  constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid) {
    super(token, remaining, liquid);
    for (let next = remaining.shift(); next; next = remaining.shift()) {
      if (TypeGuards.isTagToken(next) && next.name === `end${token.name}`) return;
      this.tokens.push(next);
    }
    throw new Error(`tag ${token.getText()} not closed`);
  }

  render(): string {
    return this.tokens.map((token) => token.getText()).join('');
  }

  arguments(): never[] {
    return [];
  }
}

/** For a range of a text, with the engine's own operators and options. */
export function tokenizerOf({ options }: Liquid, { input, file, begin, end }: Span): Tokenizer {
  return new Tokenizer(input, options.operators, file, [begin, end], options.groupedExpressions);
}

export function readValueIn(liquid: Liquid, code: string): FilteredValueToken {
  return tokenizerOf(liquid, { input: code, begin: 0, end: code.length }).readFilteredValue();
}

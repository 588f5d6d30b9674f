import { Parser, Tokenizer, TypeGuards } from 'liquidjs';
import type { Tag, Template, Token, TopLevelToken } from 'liquidjs';
import { getOrCreate, isObject, storedValues } from '../objects.js';
import { readWithSyntax, tokenizerOf } from './syntax.js';

// A tag with no hooks does not say what its arguments and its body are, so they are read here.

const argumentsByTag = new WeakMap<Tag, Token[]>();
const bodiesByTag = new WeakMap<Tag, { templates: Template[] | undefined }>();

/** Every value in a tag, whatever stands between them. Keys and the names of filters are none. */
export function writtenArguments(tag: Tag): Token[] {
  return getOrCreate(argumentsByTag, tag, () =>
    readWithSyntax(tag.liquid, tag.token.input, (input) => readArguments(tag, input)),
  );
}

function readArguments(tag: Tag, input: string): Token[] {
  const { file, contentRange, name } = tag.token;
  const start = input.indexOf(name, contentRange[0]) + name.length;
  const tokenizer = new Tokenizer(input, tag.liquid.options.operators, file, [
    start,
    contentRange[1],
  ]);
  const found: Token[] = [];
  let signBefore = '';
  for (tokenizer.skipBlank(); !tokenizer.end(); tokenizer.skipBlank()) {
    const at = tokenizer.p;
    const value = tokenizer.readOperator() ? undefined : readValue(tokenizer);
    tokenizer.skipBlank();
    const isKey =
      tokenizer.peek() === ':' || (tokenizer.peek() === '=' && tokenizer.peek(1) !== '=');
    // `{% set x = y %}` starts with a name, which a declaration may count.
    if (value && signBefore !== '|' && (!isKey || isFirstName(input, start, value)))
      found.push(value);
    signBefore = value ? '' : input.charAt(at);
    if (tokenizer.p === at) tokenizer.advance();
  }
  return found;
}

function isFirstName(input: string, start: number, value: Token): boolean {
  return (
    !input.slice(start, value.begin).trim() && /^\s+=/.test(input.slice(value.end, value.end + 20))
  );
}

function readValue(tokenizer: Tokenizer): Token | undefined {
  const at = tokenizer.p;
  try {
    return tokenizer.readValue();
  } catch {
    // An open bracket that is no part of a value, as in a call.
    tokenizer.p = at;
    return undefined;
  }
}

/** The parsed nodes that a tag keeps in its fields. */
export function heldBodies(tag: Tag): Template[] {
  const nodes = new Set<Template>();
  const search = (holder: object, depth: number): void => {
    for (const held of storedValues(holder)) {
      if (!isObject(held) || held === (tag.liquid as object)) continue;
      if (Array.isArray(holder) && isNode(held)) nodes.add(held);
      else if (depth && (Array.isArray(held) || Object.getPrototypeOf(held) === Object.prototype))
        search(held, depth - 1);
    }
  };
  search(tag, 3);
  return [...nodes];
}

function isNode(value: object): value is Template {
  return 'token' in value && 'render' in value;
}

/** The body of a block tag, or nothing if it cannot be found. */
export function bodyOf(tag: Tag): Template[] | undefined {
  return getOrCreate(bodiesByTag, tag, () => {
    const held = heldBodies(tag);
    return {
      templates: held.length
        ? held
        : readWithSyntax(tag.liquid, tag.token.input, (input) => parseBody(tag, input)),
    };
  }).templates;
}

/** For a tag that keeps its body in private fields, or as text. */
function parseBody({ token, liquid, name }: Tag, input: string): Template[] | undefined {
  const { file, end } = token;
  const { options } = liquid;
  const tokenizer = tokenizerOf(liquid, { input, file, begin: end, end: input.length });
  const isLine = !token.getText().startsWith(options.tagDelimiterLeft);
  const tokens: TopLevelToken[] = [];
  try {
    for (let depth = 1; !tokenizer.end();) {
      const next = isLine
        ? tokenizer.readLiquidTagToken(options)
        : tokenizer.readTopLevelToken(options);
      if (!next) break;
      if (TypeGuards.isTagToken(next)) {
        if (next.name === name) depth++;
        if (next.name === `end${name}`) depth--;
      }
      if (!depth) return new Parser(liquid).parseTokens(tokens);
      tokens.push(next as TopLevelToken);
    }
  } catch {
    // It has tags of its own inside.
  }
  return undefined;
}

import type { Liquid, Parser, TopLevelToken } from 'liquidjs';
import { SourceText } from '../diagnostics/SourceText.js';
import { dialectOf } from '../syntax/Dialect.js';
import { refuseCrowded } from './refuseCrowded.js';
import { TokenQueue } from './TokenQueue.js';

/** V8 drops the first item of a shorter array without moving the rest. */
const LONG_LIST = 10_000;

const queues = new WeakSet<TopLevelToken[]>();

/**
 * LiquidJS's parser, in time and memory that are bounded by a text's length. Its own calls `shift`
 * on one list of all the tokens, which is quadratic in a long template.
 */
export function parserOf(
  liquid: Liquid,
  templateLength: number = liquid.options.parseLimit,
): Parser {
  const parser = new (liquid.parser.constructor as typeof Parser)(liquid);
  const { parse, parseTokens } = Object.getPrototypeOf(parser) as Parser;
  const dialect = dialectOf(liquid.options);
  parser.parse = (text, file) => {
    if (text.length <= liquid.options.parseLimit)
      refuseCrowded(new SourceText(text, file), dialect, 'render', templateLength);
    return parse.call(parser, text, file);
  };
  parser.parseTokens = (tokens) => {
    if (tokens.length < LONG_LIST || queues.has(tokens)) return parseTokens.call(parser, tokens);
    const { list } = new TokenQueue(tokens);
    queues.add(list);
    return parseTokens.call(parser, list);
  };
  return parser;
}

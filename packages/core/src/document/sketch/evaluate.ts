import type { Liquid, Token } from 'liquidjs';
import { builtInFilterName, handlerOf } from '../../liquidjs/builtIns.js';
import {
  filterCalls,
  isOutputEscape,
  isPipeline,
  isPropertyAccess,
  isQuoted,
  type Pipeline,
} from '../../liquidjs/tokens.js';
import { afterFilter, mixed } from './contents.js';
import { DATA, type Content } from './Sketch.js';

export type Expression = Token | Pipeline;

export interface Evaluator {
  liquid: Liquid;
  /** What a variable holds. */
  read(name: string): Content;
}

/**
 * What is known of the value of an expression in a statement.
 * @param filterCount Only so many of its filters are run.
 */
export function evaluate(
  expression: Expression,
  statement: Token,
  using: Evaluator,
  filterCount?: number,
): Content {
  if (!isPipeline(expression)) return ofToken(expression, using);
  const [head, more] = expression.initial.postfix;
  let content = head && !more ? evaluate(head, statement, using) : DATA;
  for (const { token, handler, raw } of filterCalls(expression).slice(0, filterCount)) {
    const builtIn = builtInFilterName(handler ?? handlerOf(using.liquid.filters[token.name]));
    const args = token.args.map((argument) => {
      const value = Array.isArray(argument) ? argument[1] : argument;
      return value ? evaluate(value, statement, using) : DATA;
    });
    const filter = isOutputEscape(token) ? undefined : token;
    const isRaw = raw === true || builtIn === 'raw';
    content = afterFilter(content, { builtIn, isRaw, filter, statement, args });
  }
  return content;
}

/** The name, if the expression is one variable and no more. */
export function bareName(expression: Expression): string | undefined {
  if (isPipeline(expression)) {
    const [head, more] = expression.initial.postfix;
    return head && !more && !expression.filters.length ? bareName(head) : undefined;
  }
  const names = namesIn(expression);
  return names.length === 1 ? names[0] : undefined;
}

function namesIn(token: Token): (string | undefined)[] {
  if (!isPropertyAccess(token) || token.variable) return [];
  return token.props.map((prop) => ('content' in prop ? String(prop.content) : undefined));
}

function ofToken(token: Token, using: Evaluator): Content {
  if (isQuoted(token)) return { kind: 'data', literals: [token.content], text: token.content };
  const [root, ...keys] = namesIn(token);
  if (root === undefined) return DATA;
  if (!keys.length) return using.read(root);
  if (root === 'include' && using.liquid.options.jekyllInclude)
    return using.read(`include.${keys[0]}`);
  if (root === 'block') return { kind: 'markup', literals: [] };
  return keys.at(-1) === 'size' ? DATA : { ...mixed([using.read(root)]), escaping: undefined };
}

import { Liquid, type Context } from 'liquidjs';
import { handlerOf, isBuiltInFilter, readsLikeBuiltIn } from '../liquidjs/builtIns.js';
import { deriveEngine } from '../liquidjs/engine.js';
import { readableExpression, syntaxOption, VerbatimTag } from '../liquidjs/syntax.js';
import type { BuiltInVariant, Kind } from './Kind.js';
import type { Limits } from './limits.js';

/** The built-in filters that parse a string argument. It is the second one in their `_exp` form. */
const PARSING_FILTERS = ['where', 'reject', 'group_by', 'has', 'find', 'find_index'];

/** The engine for a kind. The caller's own is never changed. */
export function createEngine(kind: Kind, base: Liquid | undefined, limits: Limits): Liquid {
  const parseLimit = Math.min(limits.templateLength, base?.options.parseLimit ?? Infinity);
  const options = { parseLimit, ...kind.engineOptions, ...syntaxOption(kind.syntax) };
  const liquid = base ? deriveEngine(base, options) : new Liquid({ cache: true, ...options });

  for (const [name, variant] of Object.entries(kind.builtInFilters ?? {}))
    replaceBuiltIn(liquid, name, variant);
  for (const name of kind.syntax?.dollarNames ? PARSING_FILTERS : []) {
    replaceBuiltIn(liquid, name, withDollarNames(liquid, 1));
    replaceBuiltIn(liquid, `${name}_exp`, withDollarNames(liquid, 2));
  }
  for (const name of kind.syntax?.verbatimTags ?? []) liquid.registerTag(name, VerbatimTag);
  kind.configure?.(liquid);
  return liquid;
}

function replaceBuiltIn(liquid: Liquid, name: string, variant: BuiltInVariant): void {
  const current = handlerOf(liquid.filters[name]);
  // A filter that the caller has replaced stays theirs.
  if (!isBuiltInFilter(name, current)) return;
  const builtIn = current as (...operands: unknown[]) => unknown;
  const handler = function (this: { context: Context }, ...operands: unknown[]): unknown {
    return variant(builtIn.bind(this), operands, this.context);
  };
  liquid.registerFilter(name, readsLikeBuiltIn(handler));
}

function withDollarNames(liquid: Liquid, at: number): BuiltInVariant {
  return (builtIn, operands) => {
    const code = operands[at];
    return builtIn(
      ...(typeof code === 'string'
        ? operands.with(at, readableExpression(liquid, code))
        : operands),
    );
  };
}

import { Liquid, type Context } from 'liquidjs';
import { isCode } from '../language/FilterRow.js';
import { FILTERS } from '../language/filters.js';
import type { Limits } from '../limits/limits.js';
import {
  builtInFilterName,
  handlerOf,
  learnBuiltIns,
  readsLikeBuiltIn,
} from '../liquidjs/builtIns.js';
import { deriveEngine, isFrozen } from '../liquidjs/engine.js';
import { readableExpression, syntaxOption, VerbatimTag } from '../liquidjs/syntax.js';
import type { BuiltInVariant, Kind } from './Kind.js';

/** The engine for a kind: the caller's own, unless the kind would have to change it. */
export function createEngine(kind: Kind, base: Liquid | undefined, limits: Limits): Liquid {
  if (base) learnBuiltIns(base);
  const parseLimit = Math.min(limits.templateLength, base?.options.parseLimit ?? Infinity);
  const isPlain = !(kind.engineOptions ?? kind.syntax ?? kind.builtInFilters ?? kind.configure);
  if (isPlain && !(base && isFrozen(base))) return base ?? defaultEngine(parseLimit);
  const options = { parseLimit, ...kind.engineOptions, ...syntaxOption(kind.syntax) };
  const liquid = base ? deriveEngine(base, options) : new Liquid({ cache: true, ...options });
  learnBuiltIns(liquid);

  for (const [name, variant] of Object.entries(kind.builtInFilters ?? {}))
    replaceBuiltIn(liquid, name, variant);
  for (const [name = '', { args = [] }] of kind.syntax?.dollarNames ? FILTERS : []) {
    const at = args.findIndex(isCode);
    if (at >= 0) replaceBuiltIn(liquid, name, withDollarNames(liquid, at + 1));
  }
  for (const name of kind.syntax?.verbatimTags ?? []) liquid.registerTag(name, VerbatimTag);
  kind.configure?.(liquid);
  return liquid;
}

let lastDefault: Liquid | undefined;

/** It has no cache, in which a partial that changes on disk would go stale. */
function defaultEngine(parseLimit: number): Liquid {
  if (lastDefault?.options.parseLimit !== parseLimit) lastDefault = new Liquid({ parseLimit });
  return lastDefault;
}

function replaceBuiltIn(liquid: Liquid, name: string, variant: BuiltInVariant): void {
  const current = handlerOf(liquid.filters[name]);
  const builtInName = builtInFilterName(current);
  // A filter that the caller has replaced stays theirs.
  if (builtInName !== (name === 'jsonify' ? 'json' : name)) return;
  const builtIn = current as (...operands: unknown[]) => unknown;
  const handler = function (this: { context: Context }, ...operands: unknown[]): unknown {
    return variant(builtIn.bind(this), operands, this.context);
  };
  liquid.registerFilter(name, readsLikeBuiltIn(handler, builtInName));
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

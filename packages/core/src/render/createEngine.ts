import { Liquid, type Context } from 'liquidjs';
import { handlerOf, isBuiltInFilter, readsLikeBuiltIn } from '../liquidjs/builtIns.js';
import { deriveEngine } from '../liquidjs/engine.js';
import type { Kind } from './Kind.js';

/** The engine for a kind. The caller's own is never changed. */
export function createEngine(kind: Kind, base: Liquid | undefined): Liquid {
  const { engineOptions = {}, builtInFilters = {} } = kind;
  if (base && !kind.engineOptions && !kind.configure && !kind.builtInFilters) return base;

  const liquid = base ? deriveEngine(base, engineOptions) : new Liquid({ ...engineOptions });
  for (const [name, variant] of Object.entries(builtInFilters)) {
    const current = handlerOf(liquid.filters[name]);
    // A filter that the caller has replaced stays theirs.
    if (!isBuiltInFilter(name, current)) continue;
    const builtIn = current as (...operands: unknown[]) => unknown;
    const handler = function (this: { context: Context }, ...operands: unknown[]): unknown {
      return variant(builtIn.bind(this), operands, this.context);
    };
    liquid.registerFilter(name, readsLikeBuiltIn(handler));
  }
  kind.configure?.(liquid);
  return liquid;
}

import { pairValues, usesAtKey } from './impliedTypes.js';
import { noteUses } from './noteUses.js';
import type { ReadTemplate } from './TemplateSource.js';
import { Uses } from './Uses.js';
import { UseTree } from './UseTree.js';

/** Tangled recursion and computed keys multiply the uses. Past this many, depth is given up. */
const MAX_USES = 50_000;

/** What the templates together do with the root of their data. */
export function collectUses(templates: readonly ReadTemplate[]): Uses {
  const root = new UseTree();
  for (const { context } of templates) noteUses(root, context);
  return Uses.of(root, affordableDepth(Uses.of(root)));
}

function affordableDepth(root: Uses): number {
  let level = [root];
  let count = 0;
  for (let depth = 0; level.length; depth++) {
    const next: Uses[] = [];
    for (const uses of level) {
      const below = valuesIn(uses).filter(
        (one) => one.trees.length + one.steps.length > 0 && !one.isTooDeep,
      );
      for (const { trees, steps } of below) count += trees.length + steps.length;
      if (count > MAX_USES) return Math.max(depth, 1);
      next.push(...below);
    }
    level = next;
  }
  return Infinity;
}

function valuesIn(uses: Uses): Uses[] {
  const named = uses.namesAsObject.map((name) => usesAtKey(uses, name));
  return [...named, uses.anyKey.with(pairValues(uses)), uses.item()];
}

/** At the root, `size` and `first` are names like any other. */
export function rootNames(root: Uses): string[] {
  return [...new Set(root.steps.filter((step) => typeof step !== 'object').map(String))];
}

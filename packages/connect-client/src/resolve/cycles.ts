import { PipetteError } from '@liquid-pipette/core';
import type { Node } from './Node.js';

/** Throws if a title is among its own ancestors. */
export function refuseCycle(start: Node): void {
  let node = start.parent;
  while (node && node !== start) node = node.parent;
  if (!node) return;
  const chain = [start.id];
  for (node = start.parent; node && node !== start; node = node.parent) chain.push(node.id);
  throw PipetteError.input('parent-cycle', describeCycle([...chain, start.id]));
}

export function describeCycle(ids: readonly string[]): string {
  return `The parents form a cycle: ${ids.join(' → ')}. Remove one "parentId".`;
}

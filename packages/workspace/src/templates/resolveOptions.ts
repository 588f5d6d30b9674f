import type { ResolveOptions } from '@liquid-pipette/connect-client';
import type { Kind } from '@liquid-pipette/core';

/** How a title is read for a template. A `Template`'s `options` fit the second parameter. */
export function resolveOptions(
  title: string,
  { kind, limits }: { kind: Kind; limits?: { ancestorDepth?: number } },
): ResolveOptions {
  return {
    title,
    prefer: kind.name === 'metadata' ? 'deliverable' : undefined,
    maxAncestors: limits?.ancestorDepth,
  };
}

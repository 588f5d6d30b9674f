import type { Analysis, Selection } from '@liquid-pipette/core';
import { PlanFault } from './Plan.js';
import { MISSING_ARGUMENT } from './planFaults.js';

/**
 * `where: 'order'` looks at the root `order` if an item has no such key, so that root is selected
 * too. If it lacks an argument, it is no part of the data, and the template has not asked for it.
 * @returns The selection without that root, or nothing if the problem is another.
 */
export function withoutFallback(
  selection: Selection,
  fault: unknown,
  analysis: Analysis | undefined,
): Selection | undefined {
  if (!(fault instanceof PlanFault) || fault.rule !== MISSING_ARGUMENT) return undefined;
  const [name, deeper] = fault.path;
  if (!analysis || !name || deeper || analysis.globals.names.includes(name)) return undefined;
  const isKeyOfItems = analysis.references.some(
    ({ scope, segments }) => scope === 'item' && segments[0] === name,
  );
  const all = Object.entries(selection.root.fields ?? {});
  const others = all.filter(([key]) => key !== name);
  if (!isKeyOfItems || others.length === all.length) return undefined;
  return { ...selection, root: { ...selection.root, fields: Object.fromEntries(others) } };
}

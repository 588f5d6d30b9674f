import type { Analysis, Reference } from '../analysis/Analysis.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Step } from '../selection/Selection.js';
import { membersOf, type Shape, type SingleShape } from '../shapes/Shape.js';
import { stepInto } from '../shapes/stepInto.js';

/** A warning for each value that is always blank, since it lies outside the shape. It needs no data. */
export function unseenReads({ references, locals }: Analysis, visible: Shape): Diagnostic[] {
  const roots = membersOf([visible]);
  const assigned = new Set<Step | undefined>(locals.names);
  const shapesAt = (steps: readonly Step[]): SingleShape[] =>
    steps.reduce((shapes, step) => stepInto(shapes, step), roots);
  return references.flatMap((reference) => {
    const { resolved, role, text, location } = reference;
    // Before it is assigned, a name stands for a root, which means no harm.
    const paths = resolved.filter(
      ({ steps }) => !assigned.has(steps[0]) || shapesAt(steps.slice(0, 1)).length,
    );
    if (!paths.length || role === 'alias') return [];
    const shapes = paths.flatMap(({ steps }) => shapesAt(steps));
    const message = shapes.length
      ? describeLoop(reference, shapes)
      : `${text} is not among the data that this template can read.`;
    return message ? { rule: 'unknown-property', severity: 'warning', message, location } : [];
  });
}

/** The fault of a loop over a value that has no known shape, if it is one. */
export function describeLoop(
  { role, text }: Reference,
  shapes: readonly SingleShape[],
): string | undefined {
  const isUnknown = (shape: SingleShape): boolean =>
    shape.kind === 'unknown' && shape.shows === 'scalars';
  if (role !== 'loop' || !shapes.length || !shapes.every(isUnknown)) return undefined;
  return describeUnknown(text);
}

export function describeUnknown(path: string): string {
  return `${path} is of no known type, so this template can read only a text, a number or a date there, and nothing inside it.`;
}

import type { Liquid } from 'liquidjs';
import type { AnalyzeOptions } from '../analysis/Analysis.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { limitsOf, type AppliedLimits } from '../limits/limits.js';
import { limitOperands } from '../limits/limitOperands.js';
import { learnBuiltIns } from '../liquidjs/builtIns.js';
import { deriveEngine } from '../liquidjs/engine.js';
import { isObject } from '../objects.js';
import { visibleShape } from '../shapes/visibleShape.js';
import { partialOptions } from './partialFolders.js';
import { viewOf, type View } from './View.js';

/** A shape that bounds what is fetched, and for an untrusted template what is seen. */
export interface Boundary {
  view: View;
  limits: AppliedLimits;
  /** The engine's own globals, which the template's engine does not have. */
  globals: object;
}

type Settled = Pick<AnalyzeOptions, 'shape' | 'provided'> & { liquid: Liquid; boundary?: Boundary };

/** A recursion is written out level by level, so it must end somewhere. */
const MAX_DEPTH = 200;
const SHAPE_KINDS: readonly unknown[] = ['object', 'list', 'scalar', 'union', 'unknown'];

/** The options that a boundary changes. With none, they are as they were given. */
export function withBoundary(
  options: AnalyzeOptions,
  { liquid, shape }: Pick<Settled, 'liquid' | 'shape'>,
): Settled {
  const { untrusted, completeShape, showUnknown, provided } = options;
  if (!untrusted && !completeShape) return { liquid, shape, provided, boundary: undefined };
  if (!isObject(shape) || !SHAPE_KINDS.includes(shape.kind)) {
    const message = `"${untrusted ? 'untrusted' : 'completeShape'}" needs a "shape", which says what the template may read. Make one from a schema with shapeOfSchema.`;
    throw PipetteError.environment('usage', message);
  }
  const visible = visibleShape(shape, !untrusted || showUnknown === true);
  const view = viewOf(visible);
  const given = limitsOf(untrusted ? options : {});
  const limits = untrusted ? { ...given, depth: Math.min(given.depth, MAX_DEPTH) } : given;
  const { globals, parseLimit } = liquid.options;
  const boundary: Boundary = { view, limits, globals };
  if (!untrusted) return { liquid, shape: visible, provided, boundary };

  learnBuiltIns(liquid);
  // Its values are given to each render, once they are cut.
  const names = Object.keys(globals).filter((name) => view.field(name));
  const confined = deriveEngine(liquid, {
    ...partialOptions(liquid),
    globals: Object.fromEntries(names.map((name) => [name, null])),
    parseLimit: Math.min(parseLimit, limits.templateLength),
  });
  limitOperands(confined, limits);
  return {
    liquid: confined,
    shape: visible,
    provided: provided?.filter((name) => view.field(name)),
    boundary,
  };
}

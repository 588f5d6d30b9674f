import type { DataPath, Reference, ResolvedPath } from '../../analysis/Analysis.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import type { Problem, Rule, RuleContext } from '../../kinds/Rule.js';
import { ownValue } from '../../objects.js';
import type { Step } from '../../selection/Selection.js';
import { dataShapesOf } from './DataShapes.js';
import { judgePath, type PathFault } from './judgePath.js';

/** Behind these, code that the analysis could not read may assign any name. */
const HIDES_ASSIGNMENTS = /^(?:undeclared-tag|.*-partial)$/;

export const unknownProperty: Rule = {
  name: 'unknown-property',
  about: 'A variable or a property does not exist in the data, so it prints nothing.',
  severity: 'error',
  *check(context) {
    const { analysis, shape } = context;
    if (!shape) return;
    const isData = dataRootTest(context);
    const ignored = new Set(analysis.ignored.map(({ file, start }) => `${start} ${file}`));
    for (const reference of analysis.references) {
      const { location, resolved } = reference;
      if (ignored.has(`${location.start} ${location.file}`)) continue;
      if (detailsOf(analysis).opaque.has(reference)) continue;
      const paths = resolved.filter(({ steps: [root] }) => isData(root));
      const fault = faultOf(reference, paths, context);
      if (fault) yield { message: fault.message, severity: fault.severity, location };
    }
    yield* endsOfObjects(context);
  },
};

function judge(path: Pick<DataPath, 'steps'>, context: RuleContext): PathFault[] {
  const names = { locals: context.analysis.locals.names, filters: context.liquid.filters };
  return judgePath(path, dataShapesOf(context), names);
}

/** `first` and `last` take an item that no path in the template names. */
function* endsOfObjects(context: RuleContext): Iterable<Problem> {
  for (const { builtIn, input, location } of detailsOf(context.analysis).filters) {
    const [path, another] = input.paths;
    if (
      (builtIn !== 'first' && builtIn !== 'last') ||
      !path ||
      another ||
      input.made ||
      input.items
    )
      continue;
    const shapes = dataShapesOf(context).at(path);
    if (!shapes.every(({ kind }) => kind === 'object')) continue;
    const fault = judge({ steps: [...path.steps, 0] }, context).find(
      ({ at }) => at === path.steps.length,
    );
    if (fault) yield { message: fault.message, severity: fault.severity, location };
  }
}

/** A name that is assigned in only one branch also resolves to a root, which means no harm. */
function dataRootTest(context: RuleContext): (root: Step | undefined) => boolean {
  const { analysis, liquid, kind } = context;
  const assigned = new Set(analysis.locals.names);
  // A kind with fixed roots is for a platform that has no custom tags.
  const mayBeAssigned =
    !kind.roots && analysis.gaps.some(({ reason }) => HIDES_ASSIGNMENTS.test(reason));
  const roots = dataShapesOf(context).at({ steps: [] });
  return (root) => {
    if (typeof root !== 'string') return true;
    if (roots.some((shape) => shape.kind === 'object' && ownValue(shape.fields, root))) return true;
    return !mayBeAssigned && !assigned.has(root) && !Object.hasOwn(liquid.options.globals, root);
  };
}

function faultOf(
  reference: Reference,
  paths: readonly ResolvedPath[],
  context: RuleContext,
): PathFault | undefined {
  const judged = paths.map((path) => ({
    path,
    faults: judge(path, context),
  }));
  // Where an alias may be several things, a property need only fit one of them.
  const fitsNone = judged.every(({ faults }) => faults.some(({ isOfMap }) => !isOfMap));
  const shown = judged.flatMap(({ path, faults }) =>
    faults.filter(
      ({ at, isOfMap, mayBeOptional }) =>
        (fitsNone || isOfMap) &&
        isWrittenIn(reference, path, at) &&
        !(mayBeOptional && (at < path.guardedSteps || reference.role === 'alias')),
    ),
  );
  return shown.find(({ severity }) => severity === 'error') ?? shown[0];
}

/** A fault is reported where it is written, and not again at each use of an alias. */
function isWrittenIn({ segments, scope }: Reference, { steps }: ResolvedPath, at: number): boolean {
  const isAlias = scope === 'local' || (scope === 'global' && steps.length !== segments.length);
  const written = isAlias ? segments.length - 1 : segments.length;
  return at >= steps.length - written;
}

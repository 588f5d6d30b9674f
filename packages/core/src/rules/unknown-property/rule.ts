import type { DataPath, Reference, ResolvedPath } from '../../analysis/Analysis.js';
import { detailsOf } from '../../analysis/report/buildAnalysis.js';
import { describeLoop } from '../../boundary/unseenReads.js';
import { didYouMean } from '../../diagnostics/didYouMean.js';
import { VARIABLES } from '../../language/variables.js';
import { ownValue } from '../../objects.js';
import { formatPath } from '../../selection/formatPath.js';
import type { Step } from '../../selection/Selection.js';
import type { Document, Problem, RuleDefinition } from '../RuleDefinition.js';
import { hasNearly, judgePath, type PathFault } from './judgePath.js';

/** Behind these, code that the analysis could not read may assign any name. */
const HIDES_ASSIGNMENTS = /^(?:undeclared-tag|.*-partial)$/;

export const unknownProperty: RuleDefinition = {
  name: 'unknown-property',
  about: 'A variable or a property does not exist in the data, so it prints nothing.',
  severity: 'error',
  dependsOnCallers: true,
  *check(document) {
    const { analysis, shape } = document;
    yield* loopProperties(document);
    if (!shape) return;
    const isData = dataRootTest(document);
    for (const reference of document.liveReferences) {
      const { location, resolved } = reference;
      if (detailsOf(analysis).opaque.has(reference)) continue;
      const paths = resolved.filter(({ steps: [root] }) => isData(root, location.file));
      const fault = faultOf(reference, paths, document);
      if (fault) yield { message: fault.message, severity: fault.severity, location };
      const ofLoop =
        document.boundary &&
        describeLoop(
          reference,
          paths.flatMap((path) => document.shapes.at(path)),
        );
      if (ofLoop) yield { message: ofLoop, location };
    }
    yield* endsOfObjects(document);
    yield* aliasedPaths(document);
  },
};

function judge(path: Pick<DataPath, 'steps'>, document: Document): PathFault[] {
  const names = { locals: document.analysis.locals.names, filters: document.liquid.filters };
  return judgePath(path, document.shapes, names);
}

/** What a loop's own object has is known with no shape. */
function* loopProperties({ liveReferences, bindings, lacksCallers }: Document): Iterable<Problem> {
  for (const { segments, scope, location } of liveReferences) {
    const [name, key] = segments;
    if (typeof name !== 'string' || typeof key !== 'string') continue;
    const { members } = ownValue(VARIABLES, name) ?? {};
    if (!members || (scope !== 'local' && !lacksCallers) || bindings.isDefined(name)) continue;
    if (ownValue(members, key) || key === 'name') continue;
    const advice =
      key === 'parentloop'
        ? ' LiquidJS lacks it: assign what you need of the outer loop before the inner one starts.'
        : didYouMean(key, Object.keys(members)) || ` It has ${Object.keys(members).join(', ')}.`;
    yield { message: `${name} has no property "${key}".${advice}`, location, severity: 'warning' };
  }
}

/** The path that a name stands for is written nowhere in the template, as with the tag of an NTP input. */
function* aliasedPaths(document: Document): Iterable<Problem> {
  const { kind, liveReferences } = document;
  for (const [name, steps] of Object.entries(kind.analysis?.aliases ?? {})) {
    const use = liveReferences.find(
      ({ segments, scope }) => scope === 'global' && segments[0] === name,
    );
    const [fault] = judge({ steps }, document);
    if (!fault) continue;
    const message = `"${name}" stands for ${formatPath(steps)}. ${fault.message}`;
    yield {
      message,
      severity: fault.severity,
      location: use?.location ?? document.source.locate(0),
    };
  }
}

/** `first` and `last` take an item that no path in the template names. */
function* endsOfObjects(document: Document): Iterable<Problem> {
  for (const { builtIn, input, location } of detailsOf(document.analysis).filters) {
    const [path, another] = input.paths;
    const takesEnd = builtIn === 'first' || builtIn === 'last';
    if (!takesEnd || !path || another || input.made || input.items) continue;
    const shapes = document.shapes.at(path);
    if (!shapes.every(({ kind }) => kind === 'object')) continue;
    const fault = judge({ steps: [...path.steps, 0] }, document).find(
      ({ at }) => at === path.steps.length,
    );
    if (fault) yield { message: fault.message, severity: fault.severity, location };
  }
}

/** A name that is assigned in only one branch also resolves to a root, which means no harm. */
function dataRootTest(document: Document): (root: Step | undefined, file?: string) => boolean {
  const { analysis, liquid, kind, bindings, lacksCallers } = document;
  const assigned = new Set(analysis.locals.names);
  // A kind with fixed roots is for a platform that has no custom tags.
  const mayBeAssigned =
    !kind.roots && analysis.gaps.some(({ reason }) => HIDES_ASSIGNMENTS.test(reason));
  const roots = document.shapes.at({ steps: [] });
  return (root, file) => {
    if (typeof root !== 'string') return true;
    if (roots.some((shape) => shape.kind === 'object' && ownValue(shape.fields, root))) return true;
    // Any name may be an argument, unless it is nearly one of the data's.
    if (lacksCallers && !roots.some((shape) => shape.kind === 'object' && hasNearly(shape, root)))
      return false;
    // One call of a partial may leave out what another gives it.
    if (file !== document.source.file && bindings.isDefined(root)) return false;
    return !mayBeAssigned && !assigned.has(root) && !Object.hasOwn(liquid.options.globals, root);
  };
}

function faultOf(
  reference: Reference,
  paths: readonly ResolvedPath[],
  document: Document,
): PathFault | undefined {
  const judged = paths.map((path) => ({ path, faults: judge(path, document) }));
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

import type { Span } from '../../diagnostics/Span.js';
import { getOrCreate } from '../../objects.js';
import type { Reference, Segment } from '../Analysis.js';
import type { Interpreter } from '../Interpreter.js';
import type { ReferenceSite } from '../report/Recorder.js';
import type { Path } from '../values/Path.js';
import type { Values } from '../values/Values.js';
import type { Role } from './evaluate.js';

// Keeps the report linear when one place is reached by very many calls.
const MAX_RESOLVED = 1024;

export function recordReference(
  { recorder }: Interpreter,
  token: Span,
  result: Values,
  role: Role,
  scope: Reference['scope'],
  segments?: readonly Segment[],
): ReferenceSite {
  const site = getOrCreate(recorder.references, token, (): ReferenceSite => ({
    span: recorder.spanOf(token),
    token,
    segments,
    scope,
    role: role === 'default' || role === 'printed' ? 'value' : role,
    tag: recorder.tag,
    within: recorder.within,
    guarded: true,
    opaque: false,
    path: undefined,
    guardedSteps: 0,
    otherPaths: undefined,
    inputs: undefined,
    order: recorder.order++,
  }));
  if (scope === 'global') site.scope = scope;
  site.opaque ||= result.opaque;

  const handlesBlank = role === 'test' || role === 'default' || result.defaulted;
  if (!handlesBlank && !result.paths.length) site.guarded = false;
  for (const path of result.paths) {
    if (!addResolved(site, path, handlesBlank ? path.depth : 0)) site.guarded = false;
  }
  return site;
}

/**
 * Adds a path that a reference may be, under the guards that are in force. Returns whether it is guarded.
 * @param ownSteps How many of its steps are guarded even without those.
 */
export function addResolved(site: ReferenceSite, path: Path, ownSteps: number): boolean {
  const steps = ownSteps < path.depth ? Math.max(ownSteps, impliedSteps(path)) : ownSteps;
  if (!site.path || site.path === path) {
    site.guardedSteps = site.path ? Math.min(site.guardedSteps, steps) : steps;
    site.path = path;
  } else {
    const others = (site.otherPaths ??= new Map<Path, number>());
    const known = others.get(path);
    if (known === undefined ? others.size < MAX_RESOLVED : steps < known) others.set(path, steps);
  }
  return steps >= path.depth || isBelowTested(path);
}

/** Notes the inputs of a summary that a name stands for. Only a caller knows if one is a root. */
export function noteInputs(site: ReferenceSite, paths: readonly Path[]): void {
  for (const path of paths) {
    if (path.isInput && !site.inputs?.includes(path)) (site.inputs ??= []).push(path);
  }
}

function impliedSteps(path: Path): number {
  let above: Path | undefined = path;
  while (above && !above.impliedBy) above = above.parent;
  return above?.depth ?? 0;
}

function isBelowTested(path: Path): boolean {
  let above: Path | undefined = path;
  while (above && !above.testedBy) above = above.parent;
  return above !== undefined;
}

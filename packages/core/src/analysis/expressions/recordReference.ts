import type { Reference, Segment } from '../Analysis.js';
import type { Interpreter } from '../Interpreter.js';
import type { Span } from '../report/Span.js';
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
): void {
  let site = recorder.references.get(token);
  if (!site) {
    site = {
      span: recorder.spanOf(token),
      token,
      segments,
      scope,
      role: role === 'default' ? 'value' : role,
      tag: recorder.tag,
      within: recorder.within,
      guarded: true,
      path: undefined,
      guardedSteps: 0,
      otherPaths: undefined,
    };
    recorder.references.set(token, site);
  }
  if (scope === 'global') site.scope = scope;

  const handlesBlank = role === 'test' || role === 'default' || result.defaulted;
  if (!handlesBlank && !result.paths.length) site.guarded = false;
  for (const path of result.paths) {
    const steps = handlesBlank ? path.depth : impliedSteps(path);
    if (steps < path.depth && !isBelowTested(path)) site.guarded = false;
    if (!site.path || site.path === path) {
      site.guardedSteps = site.path ? Math.min(site.guardedSteps, steps) : steps;
      site.path = path;
      continue;
    }
    const others = (site.otherPaths ??= new Map<Path, number>());
    const known = others.get(path);
    if (known === undefined ? others.size < MAX_RESOLVED : steps < known) others.set(path, steps);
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

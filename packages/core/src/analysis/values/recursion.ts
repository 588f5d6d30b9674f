import type { Route, SimpleStep, Step } from '../../selection/Selection.js';
import type { Path } from './Path.js';

/**
 * Finds the paths in `fresh` that extend a known one, as `p = p.parent` does on each turn, and
 * replaces the whole family with a recursive step. The result covers both inputs.
 */
export function foldRecursion(known: readonly Path[], fresh: readonly Path[]): Path[] {
  const anchors = new Set(known.map(startOf));
  for (const path of known) anchors.add(path);

  const routes = new Map<string, Route>();
  const extending = fresh.filter((path) => {
    let anchor = path.parent;
    while (anchor && !anchors.has(anchor)) anchor = anchor.parent;
    if (!anchor) return false;
    for (const route of routesIn(path.stepsFrom(startOf(anchor)) ?? [])) {
      routes.set(JSON.stringify(route), route);
    }
    return true;
  });
  const shortest = withoutComposites([...routes].sort().map(([, route]) => route));

  const repeats = new Set<Path>();
  for (const path of extending) {
    let base: Path | undefined;
    for (let above = path.parent; above; above = above.parent) {
      if (anchors.has(above) && follows(path.stepsFrom(above) ?? [], shortest)) base = above;
    }
    if (base) repeats.add(base.repeat(shortest));
  }
  const all = [...new Set([...repeats, ...known, ...fresh])];
  const kept: Path[] = [];
  // Shallowest first, since a recursive step can only cover paths at or below its start.
  all.sort((a, b) => startOf(a).depth - startOf(b).depth);
  for (const path of all) if (!isCovered(path, kept)) kept.push(path);
  return kept;
}

/** Whether a recursive step among `known` already reaches `path`. */
export function isCovered(path: Path, known: readonly Path[]): boolean {
  return known.some((other) => {
    const steps = other.routes && path.stepsFrom(startOf(other));
    return steps !== undefined && follows(steps, other.routes ?? []);
  });
}

function startOf(path: Path): Path {
  return path.routes && path.parent ? path.parent : path;
}

/** Splits steps at each recursive one: `a (b)* c` gives `a`, `b` and `c`, since `(a|b|c)*` covers it. */
function routesIn(steps: readonly Step[]): Route[] {
  const routes: Route[] = [];
  let run: SimpleStep[] = [];
  for (const step of steps) {
    if (typeof step === 'object' && 'repeat' in step) {
      routes.push(run, ...step.repeat);
      run = [];
    } else run.push(step);
  }
  return [...routes, run].filter((route) => route.length);
}

/** Drops each route that is only shorter ones in a row, as `.a.b` is beside `.a` and `.b`. */
function withoutComposites(routes: readonly Route[]): Route[] {
  return routes.filter((route) => {
    const shorter = routes.filter((other) => other.length < route.length);
    return !splitsInto(route, shorter);
  });
}

/** Whether taking `routes` again and again can give these steps. */
function follows(steps: readonly Step[], routes: readonly Route[]): boolean {
  return routesIn(steps).every((run) => splitsInto(run, routes));
}

function splitsInto(run: Route, routes: readonly Route[]): boolean {
  const reached = new Set([0]);
  for (const at of reached) {
    for (const route of routes) {
      if (route.every((step, offset) => step === run[at + offset])) reached.add(at + route.length);
    }
  }
  return reached.has(run.length);
}

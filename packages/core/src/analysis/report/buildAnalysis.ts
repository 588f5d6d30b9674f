import { needAt } from '../../selection/needAt.js';
import type { Need, Selection } from '../../selection/Selection.js';
import type { Analysis } from '../Analysis.js';
import { hasUse, usesOf, type Needs } from '../Needs.js';
import type { Path } from '../values/Path.js';
import { Describer, segmentsAt } from './Describer.js';
import type { Recorder, ReferenceSite } from './Recorder.js';
import { globalList, writtenList } from './variableLists.js';

/** Everything but the selection is worked out on first use, since a render needs little of it. */
export function buildAnalysis(recorder: Recorder, needs: Needs): Analysis {
  const describe = new Describer();
  const sites = (): ReferenceSite[] => [...recorder.references.values()];
  return Object.assign(
    lazily<Omit<Analysis, 'selection'>>({
      needs: () => needs.paths.map((path) => describe.need(path)),
      variables: () =>
        writtenList(
          sites()
            .filter(({ scope }) => scope !== 'item')
            .map(segmentsAt),
        ),
      globals: () => globalList(resolvedPaths(sites()).map(describe.path)),
      locals: () => writtenList([...recorder.locals].map((name) => [name])),
      references: () => sites().map((site) => describe.reference(site)),
      outputs: () => [...recorder.outputs.values()].map((site) => describe.output(site)),
      filters: () => [...recorder.filters.values()].map((site) => describe.filter(site)),
      tags: () => [...recorder.tags.values()].map(describe.usage),
      operators: () => [...recorder.operators.values()].map(describe.usage),
      ignored: () => [...recorder.ignored.values()].map(describe.locate),
      gaps: () =>
        [...recorder.gaps].flatMap(([span, reasons]) =>
          [...reasons].map(([reason, message]) => ({
            reason,
            message,
            location: describe.locate(span),
          })),
        ),
    }),
    { selection: buildSelection(needs.paths) },
  );
}

function resolvedPaths(sites: readonly ReferenceSite[]): Path[] {
  const paths = new Set<Path>();
  for (const { path, otherPaths } of sites) {
    if (path) paths.add(path);
    otherPaths?.forEach((_steps, other) => paths.add(other));
  }
  return [...paths];
}

function buildSelection(paths: readonly Path[]): Selection {
  const root: Need = {};
  const needOf = (path: Path): Need =>
    (path.need ??= path.parent ? needAt(needOf(path.parent), path.step) : root);
  for (const path of paths) {
    if (isBelowAnything(path)) continue;
    const need = needOf(path);
    for (const use of usesOf(path)) if (use !== 'presence') need[use] = true;
  }
  return { version: 1, root };
}

function isBelowAnything(path: Path): boolean {
  let above = path.parent;
  while (above && !hasUse(above, 'anything')) above = above.parent;
  return above !== undefined;
}

function lazily<T extends object>(makers: { [K in keyof T]: () => T[K] }): T {
  const result = {} as T;
  for (const key of Object.keys(makers) as (keyof T)[]) {
    let made: T[keyof T] | undefined;
    Object.defineProperty(result, key, { enumerable: true, get: () => (made ??= makers[key]()) });
  }
  return result;
}

import { extendPath } from '../../selection/formatPath.js';
import type { Step } from '../../selection/Selection.js';
import type { DataPath, Segment, VariableList } from '../Analysis.js';

export function writtenList(written: readonly (readonly Segment[])[]): VariableList<Segment> {
  const byPath = new Map<string, readonly Segment[]>();
  for (const segments of written) byPath.set(formatSegments(segments), segments);
  return listOf([...byPath.keys()], [...byPath.values()]);
}

export function globalList(paths: readonly DataPath[]): VariableList<Step> {
  return listOf(
    paths.map(({ path }) => path),
    paths.map(({ steps }) => steps),
  );
}

function listOf<S>(paths: string[], segments: (readonly S[])[]): VariableList<S> {
  const roots = segments.map((steps): unknown => steps[0]);
  const names = [...new Set(roots.filter((root) => typeof root === 'string'))];
  return { names, paths, segments };
}

function formatSegments(segments: readonly Segment[]): string {
  let path = '';
  for (const segment of segments) {
    path =
      typeof segment === 'object'
        ? `${path}[${formatSegments(segment)}]`
        : extendPath(path, segment);
  }
  return path;
}

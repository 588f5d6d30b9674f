import { extendPath } from '../../selection/formatPath.js';
import type { Step } from '../../selection/Selection.js';
import type { DataPath, Segment, VariableList } from '../Analysis.js';

export function writtenList(written: readonly (readonly Segment[])[]): VariableList<Segment> {
  return listOf(new Map(written.map((segments) => [formatSegments(segments), segments])));
}

export function globalList(paths: readonly DataPath[]): VariableList<Step> {
  return listOf(new Map(paths.map(({ path, steps }) => [path, steps])));
}

function listOf<S>(byPath: ReadonlyMap<string, readonly S[]>): VariableList<S> {
  const segments = [...byPath.values()];
  const roots = segments.map(([root]): unknown => root);
  const names = [...new Set(roots.filter((root) => typeof root === 'string'))];
  return { names, paths: [...byPath.keys()], segments };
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

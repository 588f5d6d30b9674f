import type { FileSystem } from '@liquid-pipette/workspace';

/** The same files, with `root` as the working folder. An editor starts its servers anywhere. */
export function anchoredAt(root: string, system: FileSystem): FileSystem {
  const { path, realPath } = system;
  const resolve = (...parts: string[]): string => path.resolve(root, ...parts);
  return {
    path: {
      ...path,
      resolve,
      relative: (from, to) => path.relative(resolve(from), resolve(to)),
    },
    typeOf: (name) => system.typeOf(resolve(name)),
    read: (name, maxBytes) => system.read(resolve(name), maxBytes),
    realPath: realPath && ((name) => realPath(resolve(name))),
  };
}

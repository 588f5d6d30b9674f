import { PipetteError } from '@liquid-pipette/core';
import { dirname, isAbsolute, join, relative, resolve } from 'pathe';
import type { FileSystem, Paths } from './FileSystem.js';

const path: Paths = {
  sep: '/',
  dirname,
  join,
  isAbsolute,
  resolve: (...parts) => resolve('/', ...parts),
  relative: (from, to) => relative(resolve('/', from), resolve('/', to)),
};

/** A file system of these files, by path. Its working folder is the root. */
export function memoryFiles(contents: Readonly<Record<string, Uint8Array | string>>): FileSystem {
  const files = new Map<string, Uint8Array | string>();
  const folders = new Set(['/']);
  for (const [name, content] of Object.entries(contents)) {
    const file = path.resolve(name);
    files.set(file, content);
    for (let above = dirname(file); !folders.has(above); above = dirname(above)) folders.add(above);
  }
  return {
    path,
    typeOf(name) {
      if (files.has(path.resolve(name))) return 'file';
      return folders.has(path.resolve(name)) ? 'folder' : undefined;
    },
    async namesIn(folder) {
      const names = [...files.keys()].map((file) => path.relative(folder, file));
      return names.filter((name) => !name.startsWith('../'));
    },
    read(name) {
      const content = files.get(path.resolve(name));
      if (content !== undefined) return content;
      throw PipetteError.environment('file', `Cannot read ${name}: there is no such file.`);
    },
  };
}

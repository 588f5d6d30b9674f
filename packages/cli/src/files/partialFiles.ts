import type { LiquidOptions } from 'liquidjs';
import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { readTextSync } from './readText.js';

/** Engine options under which partials come from `folder` alone, through the one reader. */
export function partialFiles(folder: string): LiquidOptions {
  const read = (path: string): string => readTextSync(path).text;
  return {
    root: folder,
    cache: true,
    fs: {
      sep,
      dirname,
      resolve: (from, name) =>
        isFile(join(from, name)) ? join(from, name) : join(from, `${name}.liquid`),
      existsSync: isFile,
      exists: (path) => Promise.resolve(isFile(path)),
      readFileSync: read,
      readFile: async (path) => read(path),
      containsSync: contains,
      contains: (root, path) => Promise.resolve(contains(root, path)),
    },
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** By real paths, so that a symbolic link does not lead out either. */
function contains(root: string, path: string): boolean {
  if (!isFile(path)) return false;
  const inside = relative(realpathSync(root), realpathSync(path));
  return inside.split(sep)[0] !== '..' && !isAbsolute(inside);
}

import { isAbsolute, relative, sep } from 'node:path';

/** If the path is that folder or is in it, its name there, with slashes on every system. */
export function nameInside(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  const parts = way.split(sep);
  return parts[0] === '..' || isAbsolute(way) ? undefined : parts.join('/');
}

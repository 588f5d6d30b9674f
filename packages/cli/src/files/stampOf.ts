import { statSync } from 'node:fs';

export interface Stamp {
  /** Differs once the file was written, replaced or removed. */
  id: string;
  size: number;
}

export function stampOf(path: string): Stamp {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return { id: 'folder', size: 0 };
    if (stats?.isFile())
      return {
        id: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`,
        size: stats.size,
      };
  } catch {
    // What cannot be reached is as good as missing.
  }
  return { id: 'missing', size: 0 };
}

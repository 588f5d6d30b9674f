import type { FS } from 'liquidjs';
import { maxTemplateBytes } from './maxTemplateBytes.js';
import type { TextFiles } from './TextFiles.js';

/** LiquidJS's view of the files. A name is tried with "extname", as it is, and with `.liquid`. */
export function partialFiles(
  files: TextFiles,
  prepare: (text: string) => string,
  maxLength?: number,
): FS {
  const { path } = files;
  const maxBytes = maxTemplateBytes(maxLength);
  const read = (name: string): string => prepare(files.read(name, maxBytes).text);
  const exists = (name: string): boolean => files.isFile(name);
  const contains = (root: string, name: string): boolean => files.contains(root, name);
  return {
    sep: path.sep,
    dirname: (name) => path.dirname(name),
    resolve(from, name, extension) {
      const bare = path.join(from, name);
      const lacksExtension = !/[^/\\]\.[^/\\]*$/.test(name);
      const tried = extension && lacksExtension ? [bare + extension, bare] : [bare];
      return tried.find(exists) ?? `${bare}.liquid`;
    },
    existsSync: exists,
    exists: async (name) => exists(name),
    readFileSync: read,
    readFile: async (name) => read(name),
    containsSync: contains,
    contains: async (root, name) => contains(root, name),
  };
}

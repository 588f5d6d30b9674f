import { unescapeUrl } from '@liquid-pipette/core/internal';
import { dirname, isAbsolute, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Mappings } from './parseMappings.js';
import { disk } from '../files/disk.js';

interface SchemaFile {
  path: string;
  /** Where it is published, if it is a copy. Its relative imports start from there. */
  url?: string;
}

export interface ResolvedImport extends SchemaFile {
  /** There is no copy of the URL, and `path` is where one would be found. */
  missing?: boolean;
}

interface Search {
  importer: SchemaFile;
  /** The schema that the user named. */
  root: string;
  mappings: Mappings;
}

/** Two letters or more, since one is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** The local file that an import stands for. */
export function resolveImport(written: string, search: Search): ResolvedImport {
  const { importer, root, mappings } = search;
  const location = written.replaceAll('\\', '/');
  const isRelative = !SCHEME.test(location);
  const folder = dirname(importer.path);
  if (/^file:\/\/\//i.test(location) && !mappings.has(location)) {
    return { path: fileURLToPath(location) };
  }
  if (isRelative && !importer.url) {
    return { path: mappings.get(written) ?? localPath(folder, location) };
  }

  const url = URL.canParse(location, importer.url)
    ? new URL(location, importer.url).href
    : location;
  const mapped = mappings.get(url);
  if (mapped) return { path: mapped, url };

  const name = posix.basename(unescapeUrl(url.replace(/[?#].*/s, '')).replaceAll('\\', '/'));
  const besideRoot = join(dirname(root), name);
  const candidates = [besideRoot, join(folder, name)];
  if (isRelative) candidates.unshift(localPath(folder, location));
  // A file that imports a URL with its own name means some other file.
  const copy = candidates.find(
    (path) => path !== join(importer.path) && disk.typeOf(path) === 'file',
  );
  return copy ? { path: copy, url } : { path: besideRoot, url, missing: true };
}

function localPath(folder: string, location: string): string {
  const path = unescapeUrl(location);
  return isAbsolute(path) ? path : join(folder, path);
}

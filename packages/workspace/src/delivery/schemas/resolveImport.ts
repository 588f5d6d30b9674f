import { unescapeUrl } from '@liquid-pipette/core/internal';
import type { Paths } from '../../files/FileSystem.js';
import type { TextFiles } from '../../files/TextFiles.js';

/** The local file for each URL. */
export type Mappings = ReadonlyMap<string, string>;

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
  files: TextFiles;
}

/** Two letters or more, since one is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** The local file that an import stands for. */
export function resolveImport(written: string, search: Search): ResolvedImport {
  const { importer, root, mappings, files } = search;
  const paths = files.path;
  const location = written.replaceAll('\\', '/');
  const isRelative = !SCHEME.test(location);
  const folder = paths.dirname(importer.path);
  if (/^file:\/\/\//i.test(location) && !mappings.has(location)) {
    return { path: pathOfUrl(location) };
  }
  if (isRelative && !importer.url) {
    return { path: mappings.get(written) ?? localPath(folder, location, paths) };
  }

  const url = URL.canParse(location, importer.url)
    ? new URL(location, importer.url).href
    : location;
  const mapped = mappings.get(url);
  if (mapped) return { path: mapped, url };

  const name =
    unescapeUrl(url.replace(/[?#].*/s, ''))
      .split(/[/\\]/)
      .findLast(Boolean) ?? '';
  const besideRoot = paths.join(paths.dirname(root), name);
  const candidates = [besideRoot, paths.join(folder, name)];
  if (isRelative) candidates.unshift(localPath(folder, location, paths));
  // A file that imports a URL with its own name means some other file.
  const copy = candidates.find((path) => path !== paths.join(importer.path) && files.isFile(path));
  return copy ? { path: copy, url } : { path: besideRoot, url, missing: true };
}

function localPath(folder: string, location: string, paths: Paths): string {
  const path = unescapeUrl(location);
  return paths.isAbsolute(path) ? path : paths.join(folder, path);
}

function pathOfUrl(url: string): string {
  return unescapeUrl(new URL(url).pathname).replace(/^\/(?=[a-z]:)/i, '');
}

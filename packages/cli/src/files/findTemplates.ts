import { attempt } from '@liquid-pipette/core/internal';
import { CONFIG_NAME, isImportFile, seemsTemplate } from '@liquid-pipette/workspace/internal';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, relative, resolve } from 'node:path';
import { glob } from 'tinyglobby';
import { openWorkspace, type WorkspaceFlags } from '../settings/openWorkspace.js';
import { misuse } from '../terminal/failure.js';
import { disk } from './disk.js';

const IGNORE = ['**/node_modules/**'];
/** A check of one file must not wait for a very large folder to be read. */
const MAX_NEIGHBOURS = 500;
const MAY_BE_PAGE = /\.(?:html?|md|markdown|txt)$/i;

/** The files that some paths, folders and globs stand for, each once and in a stable order. */
export async function findTemplates(
  patterns: readonly string[],
  flags: WorkspaceFlags,
): Promise<string[]> {
  const found: string[] = [];
  for (const pattern of patterns) {
    const files = await expand(pattern, flags);
    if (!files.length)
      throw misuse(
        `No template matches ${pattern}. A folder is searched for .liquid, .ntp.*, .xml and .json templates. For others, run "pipette init".`,
      );
    found.push(...files.sort());
  }
  return [...new Set(found.map(normalize))];
}

async function expand(pattern: string, flags: WorkspaceFlags): Promise<string[]> {
  const stats = pattern === '-' ? undefined : statSync(pattern, { throwIfNoEntry: false });
  if (pattern === '-' || (stats && !stats.isDirectory())) return [pattern];
  if (!stats) return glob(pattern, { ignore: IGNORE, expandDirectories: false });

  const workspace = await openWorkspace(flags);
  const templates: string[] = [];
  for (const path of await filesIn(pattern)) {
    if ((await workspace.isConfigured(path)) || isTemplate(path)) templates.push(path);
  }
  return templates;
}

/** Some templates, and the files beside and above them, up to the working folder, which may call them. */
export function withNeighbours(paths: readonly string[]): string[] {
  const folders = new Set(paths.map(dirname));
  for (const folder of folders)
    if (!/^(?:\.\.|$)/.test(relative('.', folder))) folders.add(dirname(folder));
  const known = new Set(paths.map((path) => resolve(path)));
  const others = [...folders].flatMap((folder) => {
    const names = attempt(() => readdirSync(folder)) ?? [];
    return names.length > MAX_NEIGHBOURS ? [] : names.map((name) => join(folder, name));
  });
  const mayCall = (path: string): boolean =>
    !known.has(resolve(path)) && seemsTemplate(path, () => true) && disk.typeOf(path) === 'file';
  return [...paths, ...others.filter(mayCall)];
}

/** The files of a folder that seem to be templates, with no config to say. */
export async function findLiquid(folder: string): Promise<string[]> {
  const paths = await filesIn(folder);
  return paths
    .filter((path) => isTemplate(path) || (MAY_BE_PAGE.test(path) && holdsLiquid(path)))
    .sort();
}

/** Every name in a folder but hidden ones, links and those of installed packages. */
export function namesIn(folder: string): Promise<string[]> {
  return glob('**', { cwd: folder, ignore: IGNORE, followSymbolicLinks: false });
}

async function filesIn(folder: string): Promise<string[]> {
  const names = await namesIn(folder);
  return names.filter((name) => basename(name) !== CONFIG_NAME).map((name) => join(folder, name));
}

/** Whether a file is a template, with no config to say. */
export function isTemplate(path: string): boolean {
  return seemsTemplate(path, () => holdsLiquid(path));
}

/** Tells an XML or JSON template from a catalog or a schema, whatever its encoding. */
function holdsLiquid(path: string): boolean {
  const text = readFileSync(path, 'latin1');
  return /\{\0?[{%#]/.test(text) && !isImportFile(asciiOf(text));
}

/** Bytes that were read as Latin-1, with the ASCII characters right whatever their encoding. */
export function asciiOf(bytes: string): string {
  return bytes.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '');
}

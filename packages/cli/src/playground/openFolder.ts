import { Workspace } from '@liquid-pipette/workspace';
import { CONFIG_NAME } from '@liquid-pipette/workspace/internal';
import { accessSync, constants, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { disk } from '../files/disk.js';
import { fileError } from '../files/fileError.js';
import { readCatalog } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';
import { Folder } from './folder/Folder.js';
import { Root } from './folder/Root.js';
import { hasSecretTemplateName } from './folder/secrets.js';

export interface FolderFlags {
  catalog?: string;
  config?: string;
}

/** A problem in what the user typed is reported here, and not later in the page. */
export async function openFolder(path: string, { catalog, config }: FolderFlags): Promise<Folder> {
  const type = disk.typeOf(path);
  if (!type) throw misuse(`There is no folder or template at ${path}. Check the path.`);
  const template = type === 'file' ? realpathSync.native(path) : undefined;
  if (template && (hasSecretTemplateName(basename(template)) || basename(template) === CONFIG_NAME))
    throw misuse(`${path} is named like a config, a hidden file or a secret. Name a template.`);
  const root = new Root(template ? dirname(template) : path);
  try {
    accessSync(root.path, constants.R_OK | constants.X_OK);
  } catch (error) {
    throw fileError('read', root.path, error);
  }

  if (catalog === '-')
    throw misuse('--catalog must name a file here, because the playground watches it for changes.');
  if (catalog !== undefined) await readCatalog(catalog);
  if (config !== undefined) await new Workspace(disk, { config }).configFor('.');
  return new Folder(root, { template, catalog: placeOf(catalog), config: placeOf(config) });
}

/** Its folder has no link in it, like the root, so that the way between them is the short one. */
function placeOf(file: string | undefined): string | undefined {
  return file && resolve(realpathSync.native(dirname(file)), basename(file));
}

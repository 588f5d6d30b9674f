import { PipetteError } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/formats';
import { readCatalog } from '@liquid-pipette/workspace';
import { CONFIG_NAME, maxTemplateBytes } from '@liquid-pipette/workspace/internal';
import { posix } from 'node:path';
import { disk } from '../../files/disk.js';
import { stampOf } from '../../files/stampOf.js';
import type { Entry, ReadRequest } from '../protocol.js';
import type { Root } from './Root.js';
import { namedBy, type Scan } from './scanFolder.js';
import { hasSecretName, holdsPrivateKey, isSecretTemplate, seemsToHoldSecret } from './secrets.js';
import { ANY_SCHEMA, NO_CATALOG } from './shareConfig.js';
import type { Uses } from './Uses.js';

/** A page has to hold it several times over. */
const MAX_CATALOG_BYTES = 50_000_000;

interface Context {
  root: Root;
  scan: Scan;
  uses: Uses;
}

/** What the page's workspace finds at a path. This decides all that the page may read. */
export async function readEntry(request: ReadRequest, context: Context): Promise<Entry> {
  try {
    return await read(request, context);
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
    return { type: 'refused', message: error.diagnostics[0]?.message ?? error.message };
  }
}

async function read(request: ReadRequest, context: Context): Promise<Entry> {
  const { path: name } = request;
  const { root, scan } = context;
  const config = scan.configs.get(name);
  if (config && 'fault' in config) return { type: 'refused', message: config.fault };
  if (config) return file(config.text, name);
  const standIn = [ANY_SCHEMA, NO_CATALOG].find((one) => one.name === name);
  if (standIn) return file(standIn.text, name);
  // The user typed this one, so it may be anywhere.
  if (name === scan.listing.catalog) return file(await catalogAt(name, root), name);
  if (posix.basename(name) === CONFIG_NAME) return { type: 'missing' };

  const real = root.follow(name);
  if (real === undefined) return outside(name, scan);
  if (name === '.') return { type: 'folder', realPath: real };
  const path = root.pathOf(real);
  const type = disk.typeOf(path);
  if (type === 'folder') return { type, realPath: real };
  if (type === undefined) return { type: 'missing' };
  return readFile(request, real, context);
}

/**
 * A file inside the folder is sent only if there is a use for it, and it holds no secret.
 * @param real Where the requested path leads, through any links.
 */
async function readFile(
  { path: name, unsaved = [] }: ReadRequest,
  real: string,
  { root, scan, uses }: Context,
): Promise<Entry> {
  const isConfig = posix.basename(real) === CONFIG_NAME || scan.configs.has(real);
  const isTemplate = scan.listing.templates.includes(real);
  const isPrivate =
    isConfig || (!(isTemplate && name === real) && [name, real].some(hasSecretName));
  if (isPrivate) throw refuse(name, 'its name is that of a hidden file or a secret');
  const isCatalog = [name, real].some((one) => scan.listing.catalogs.includes(one));
  if (isCatalog) return file(await catalogAt(real, root), real);

  const isNamed = uses.isNamed(name, scan);
  const isTrusted = isTemplate || isNamed;
  const mustBePartial = !isTrusted && !uses.isOffered(name);
  if (mustBePartial && !uses.isIncluded(name, unsaved, scan))
    throw refuse(name, 'no template or config names it');
  const content = contentOf(real, root, isNamed ? MAX_CATALOG_BYTES : maxTemplateBytes());
  const { text } = decode(content, name);
  if (isTrusted ? isSecretTemplate(real, text) : seemsToHoldSecret(text))
    throw refuse(name, 'it seems to hold a password, a token or a key');
  if (isNamed) uses.noteSchema(name, text);
  if (isTemplate || mustBePartial) uses.noteTemplate(name, text);
  return file(content, real);
}

/** The answer does not depend on what is there. */
function outside(name: string, { configs }: Scan): Entry {
  const folders = namedBy(configs, 'folders');
  // A folder of partials seems empty, so that those which come after it are still searched.
  if (folders.includes(name)) return { type: 'folder', realPath: name };
  const isInNamedFolder = folders.some((folder) => name.startsWith(`${folder}/`));
  if (isInNamedFolder) return { type: 'missing' };
  throw refuse(name, 'it is outside the folder. Give "pipette playground" a folder that holds it');
}

/** A workbook is listed by its name alone, and sent only if it is a catalog. */
async function catalogAt(name: string, root: Root): Promise<Uint8Array | string> {
  const content = contentOf(name, root, MAX_CATALOG_BYTES);
  if (/\.xlsx$/i.test(name)) await readCatalog(content, name);
  else if (holdsPrivateKey(decode(content, name).text))
    throw refuse(name, 'it holds a private key');
  return content;
}

function contentOf(name: string, root: Root, maxBytes: number): Uint8Array | string {
  const path = root.pathOf(name);
  if (stampOf(path).size > maxBytes) throw refuse(name, `it is over ${maxBytes / 1e6} MB`);
  return disk.read(path, maxBytes);
}

function file(content: Uint8Array | string, realPath: string): Entry {
  return { type: 'file', base64: Buffer.from(content).toString('base64'), realPath };
}

function refuse(name: string, why: string): PipetteError {
  return PipetteError.environment('file', `The playground does not read ${name}: ${why}.`);
}

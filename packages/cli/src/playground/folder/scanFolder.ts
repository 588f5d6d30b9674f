import { asPipetteError } from '@liquid-pipette/core/internal';
import { Workspace } from '@liquid-pipette/workspace';
import { CONFIG_NAME } from '@liquid-pipette/workspace/internal';
import { firstFew } from '@liquid-pipette/workspace/internal-delivery';
import { dirname, join, posix, resolve } from 'node:path';
import { disk } from '../../files/disk.js';
import { namesIn } from '../../files/findTemplates.js';
import type { Listing } from '../protocol.js';
import type { FileRoles } from './FileRoles.js';
import type { Root } from './Root.js';
import { hasSecretName, hasSecretTemplateName, withoutLogins } from './secrets.js';
import { shareConfig, type SharedConfig } from './shareConfig.js';

/** The files that the command was given, as absolute paths. */
export interface Given {
  template?: string;
  catalog?: string;
  config?: string;
}

export interface Scan {
  listing: Listing;
  /** JSON and YAML files, which are offered only to a template that reads their variables. */
  data: string[];
  /** By name. One that cannot be used has the reason. */
  configs: Map<string, SharedConfig | { fault: string }>;
  workspace: Workspace;
}

/** Finds the templates that `pipette check` would, and what goes with them. */
export async function scanFolder(root: Root, given: Given, roles: FileRoles): Promise<Scan> {
  const names = (await namesIn(root.path)).sort();
  const { named, configFiles } = findConfigs(root, given, names);
  const configs: Scan['configs'] = new Map();
  for (const file of configFiles) configs.set(root.nameOf(file), await readConfig(file, root));

  const workspace = new Workspace(disk, { config: named });
  const found = { template: [] as string[], catalog: [] as string[], data: [] as string[] };
  const withheld: string[] = [];
  for (const name of names) {
    if (isConfig(name) || configs.has(name)) continue;
    const path = join(root.path, name);
    const config = await workspace.configFor(dirname(path)).catch(() => undefined);
    const role = roles.of(path);
    if (role === 'template' || config?.settingsFor(path))
      (hasSecretTemplateName(name) ? withheld : found.template).push(name);
    else if (role && !hasSecretName(name)) found[role].push(name);
  }

  const [open, catalog, config] = [given.template, given.catalog, named].map(
    (path) => path && root.nameOf(path),
  );
  const withGiven = (list: string[], name: string | undefined): string[] =>
    name && !list.includes(name) && disk.typeOf(root.pathOf(name)) ? [name, ...list] : list;
  const configured = namedBy(configs, 'catalogs');
  const listing: Listing = {
    folder: root.path.replaceAll('\\', '/'),
    templates: withGiven(found.template, open),
    withheld,
    catalogs: [...configured, catalog].reduce(withGiven, found.catalog),
    open,
    catalog,
    config,
    notices: [...configs].flatMap(([name, shared]) => noticesOf(name, shared)),
  };
  return { listing, data: found.data, configs, workspace };
}

/** What the usable configs name, together. */
export function namedBy(
  configs: Scan['configs'],
  list: 'files' | 'folders' | 'catalogs',
): string[] {
  return [...configs.values()].flatMap((config) => ('fault' in config ? [] : config[list]));
}

function isConfig(name: string): boolean {
  return posix.basename(name) === CONFIG_NAME;
}

/** `named` is the one config for every template, if there is such a one. */
function findConfigs(
  root: Root,
  given: Given,
  names: readonly string[],
): { named: string | undefined; configFiles: string[] } {
  const inner = names
    .filter((name) => isConfig(name) && !hasSecretTemplateName(name))
    .map((name) => root.pathOf(name));
  const nearest = nearestConfig(root.path);
  // As in every command, a folder with no config takes the working folder's.
  const named = given.config ?? (nearest || inner.length ? undefined : nearestConfig(resolve()));
  if (named) return { named, configFiles: [named] };
  return { named, configFiles: [...new Set(nearest ? [nearest, ...inner] : inner)] };
}

function nearestConfig(folder: string): string | undefined {
  const file = join(folder, CONFIG_NAME);
  if (disk.typeOf(file) === 'file') return file;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

async function readConfig(file: string, root: Root): Promise<SharedConfig | { fault: string }> {
  try {
    const { config } = await new Workspace(disk, { config: file }).configFor('.');
    return shareConfig(config, file, root);
  } catch (error) {
    // The text of a config that cannot be parsed cannot be cleared of secrets, so it stays here.
    const [first] = asPipetteError(error).diagnostics;
    const line = first?.location ? `, line ${first.location.line}` : '';
    return { fault: `${root.nameOf(file)}${line}: ${withoutLogins(first?.message ?? '')}` };
  }
}

function noticesOf(name: string, shared: SharedConfig | { fault: string }): string[] {
  if ('fault' in shared) return [shared.fault];
  if (!shared.outOfReach.length) return [];
  const list = firstFew([...new Set(shared.outOfReach)]);
  return [
    `${name} names ${list}, which the page cannot reach, so its problems and output may differ from the command's. It reads nothing outside this folder, and no hidden file or secret. Give "pipette playground" a folder that holds all that the config names.`,
  ];
}

import type { Config } from '@liquid-pipette/workspace';
import { dirname, relative, resolve, sep } from 'node:path';
import type { Root } from './Root.js';
import { hasSecretName, withoutSecrets } from './secrets.js';

/** A schema that allows anything, which stands in for one that is out of reach. */
export const ANY_SCHEMA = { name: '.pipette-any.schema.json', text: '{}' };

/** Stands in for a catalog that is out of reach, since an entry that names one is for Connect. */
export const NO_CATALOG = { name: '.pipette-none.catalog.json', text: '{"version":1,"titles":[]}' };

export interface SharedConfig {
  /** The config as the page gets it. */
  text: string;
  /** The schemas, samples, catalogs and operations that it names. */
  files: string[];
  /** Those of `files` that are catalogs. */
  catalogs: string[];
  /** The folders of partials and layouts that it names. */
  folders: string[];
  outOfReach: string[];
}

type Entry = NonNullable<Config['templates']>[number];
type Settings = Partial<
  Pick<Entry, 'schema' | 'data' | 'catalog' | 'graphql' | 'liquid' | 'partials'>
>;

/**
 * Leaves out of a config all that is about a live API, since the page calls none.
 * @param config Its paths start at the working folder, as a workspace gives them.
 */
export function shareConfig(config: Config, file: string, root: Root): SharedConfig {
  const shared: SharedConfig = { text: '', files: [], catalogs: [], folders: [], outOfReach: [] };
  const fromConfig = (path: string): string =>
    relative(dirname(file), resolve(path)).split(sep).join('/') || '.';

  const reaches = (path: string, list: string[]): boolean => {
    const name = root.nameOf(path);
    const real = root.follow(name);
    const isHidden = list === shared.files && [name, real ?? ''].some(hasSecretName);
    const isInReach = real !== undefined && !isHidden;
    if (isInReach || list === shared.folders) list.push(name);
    if (!isInReach) shared.outOfReach.push(name);
    return isInReach;
  };
  const shareFolders = (given: string | string[]): string[] =>
    [given].flat().map((folder) => {
      reaches(folder, shared.folders);
      return fromConfig(folder);
    });
  const shareShape = ({ schema, data }: Settings): Settings => {
    const [, path, pointer = ''] = /^([^#]+)(.*)$/s.exec(schema ?? '') ?? [];
    const named = path ?? data;
    if (named === undefined) return {};
    if (!reaches(named, shared.files))
      return { schema: fromConfig(root.pathOf(ANY_SCHEMA.name)), data: undefined };
    const hasSample = data !== undefined && (data === named || reaches(data, shared.files));
    return {
      schema: path && fromConfig(path) + pointer,
      data: hasSample ? fromConfig(data) : undefined,
    };
  };
  const shareCatalog = (path: string): string => {
    if (!reaches(path, shared.files)) return fromConfig(root.pathOf(NO_CATALOG.name));
    shared.catalogs.push(root.nameOf(path));
    return fromConfig(path);
  };
  const share = <Given extends Settings>(settings: Given): Given => {
    const { catalog, graphql, liquid, partials } = settings;
    const options = { ...liquid?.options };
    for (const key of ['root', 'partials', 'layouts'] as const)
      if (options[key] !== undefined) options[key] = shareFolders(options[key]);
    options.globals &&= withoutSecrets(options.globals) as typeof options.globals;
    const operation = graphql?.operation;
    if (operation) reaches(operation, shared.files);
    return {
      ...settings,
      ...shareShape(settings),
      catalog: catalog && shareCatalog(catalog),
      partials: partials && shareFolders(partials),
      liquid: { ...liquid, options },
      graphql: graphql && { operation: operation && fromConfig(operation) },
    };
  };

  shared.text = JSON.stringify({
    ...share(config),
    templates: config.templates?.map(share),
    $schema: undefined,
    connect: undefined,
    schemaFiles: undefined,
    deliveries: undefined,
  });
  return shared;
}

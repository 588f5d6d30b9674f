import type { Catalog, Records, ResolveOptions } from '@liquid-pipette/connect-client';
import type { Connection } from '@liquid-pipette/connect-client/live';
import type { Kind } from '@liquid-pipette/core';
import { readCatalog as catalogOf } from '@liquid-pipette/workspace';
import { resolveOptions, TitleFinder } from '@liquid-pipette/workspace/internal';
import { dirname } from 'node:path';
import { readContent } from '../files/readText.js';
import { findConfig, openWorkspace, type WorkspaceFlags } from '../settings/openWorkspace.js';
import { misuse } from '../terminal/failure.js';
import { readOptions } from './readOptions.js';

export interface SourceFlags extends WorkspaceFlags {
  data?: string;
  catalog?: string;
  connect?: boolean;
}

export interface GraphqlFlags extends WorkspaceFlags {
  graphql?: string | true;
  operation?: string;
  schema?: string;
  var?: string[];
  pageSize?: number;
  rows?: string;
}

const GRAPHQL_FLAGS = ['graphql', 'operation', 'schema', 'var', 'pageSize', 'rows'] as const;

/** Connect's records, for any number of titles. */
export interface TitleSource {
  records: Records;
  /** With a catalog, the title may be given by its house id. */
  optionsFor(title: string, kind: Kind): ResolveOptions;
  catalog?: Catalog;
  finder?: TitleFinder;
  connection?: Connection;
}

export function requireOneSource(
  { data, catalog, connect }: SourceFlags,
  choices = '--catalog FILE or --connect',
): void {
  if ([data, catalog, connect].filter((given) => given !== undefined).length !== 1) {
    throw misuse(`Give one source of data: ${choices}.`);
  }
}

/** Whether the data comes from a GraphQL API: by a flag, or else by the config. */
export async function usesGraphql(
  path: string,
  flags: SourceFlags & GraphqlFlags,
): Promise<boolean> {
  const own = GRAPHQL_FLAGS.find((name) => flags[name] !== undefined);
  const other = (['data', 'catalog', 'connect'] as const).find((name) => flags[name] !== undefined);
  if (own && other) {
    const flag = own === 'pageSize' ? 'page-size' : own;
    const why = own === 'graphql' ? 'Give one source of data.' : 'It is for --graphql.';
    throw misuse(`--${flag} does not go with --${other}. ${why}`);
  }
  if (own || other) return !other;
  const { graphqlFor } = await (await openWorkspace(flags)).configFor(dirname(path));
  return graphqlFor(path) !== undefined;
}

export async function readCatalog(path: string): Promise<Catalog> {
  const { content, name } = await readContent(path);
  return catalogOf(content, name, readOptions);
}

/** @param folder Where to start looking for the config. */
export async function openSource(flags: SourceFlags, folder: string): Promise<TitleSource> {
  const config = await findConfig(flags, folder);
  const optionsFor = (title: string, kind: Kind): ResolveOptions =>
    resolveOptions(title, { kind, limits: config.limits });
  if (flags.catalog !== undefined) {
    const { catalogRecords } = await import('@liquid-pipette/connect-client');
    const catalog = await readCatalog(flags.catalog);
    const finder = new TitleFinder(catalog);
    return {
      catalog,
      finder,
      records: catalogRecords(catalog),
      optionsFor: (title, kind) => optionsFor(finder.idOf(title), kind),
    };
  }
  const { connectOptions } = await import('./connectOptions.js');
  const connection = (await import('@liquid-pipette/connect-client/live')).connect(
    connectOptions(config),
  );
  return { connection, records: connection, optionsFor };
}

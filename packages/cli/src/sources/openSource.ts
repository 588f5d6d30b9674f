import type { Catalog } from '@liquid-pipette/connect-client';
import type { Connection } from '@liquid-pipette/connect-client/live';
import { readCatalog as catalogOf, type Config } from '@liquid-pipette/workspace';
import { readContent } from '../files/readText.js';
import type { WorkspaceFlags } from '../settings/openWorkspace.js';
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

export function requireOneSource(
  { data, catalog, connect }: SourceFlags,
  choices = '--catalog FILE or --connect',
): void {
  if ([data, catalog, connect].filter((given) => given !== undefined).length !== 1) {
    throw misuse(`Give one source of data: ${choices}.`);
  }
}

export async function readCatalog(path: string): Promise<Catalog> {
  const { content, name } = await readContent(path);
  return catalogOf(content, name, readOptions);
}

/** The catalog that the flags name, or else Connect itself. */
export async function openRecords(
  flags: SourceFlags,
  config: Config,
): Promise<Catalog | Connection> {
  if (flags.catalog !== undefined) return readCatalog(flags.catalog);
  const { connectOptions } = await import('./connectOptions.js');
  return (await import('@liquid-pipette/connect-client/live')).connect(connectOptions(config));
}

import type { Catalog, Records, ResolveOptions } from '@liquid-pipette/connect-client';
import type { Connection } from '@liquid-pipette/connect-client/live';
import type { Kind } from '@liquid-pipette/core';
import { readText } from '../files/readText.js';
import { findConfig } from '../settings/findConfig.js';
import { misuse } from '../terminal/failure.js';

export interface SourceFlags {
  config?: string;
  data?: string;
  catalog?: string;
  connect?: boolean;
}

/** Connect's records, for any number of titles. */
export interface TitleSource {
  records: Records;
  optionsFor(title: string, kind: Kind): ResolveOptions;
  catalog?: Catalog;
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

export async function readCatalog(path: string): Promise<Catalog> {
  const { parseCatalog } = await import('@liquid-pipette/connect-client');
  const { text, name } = await readText(path);
  return parseCatalog(text, name);
}

/** @param folder Where to start looking for the config. */
export async function openSource(flags: SourceFlags, folder: string): Promise<TitleSource> {
  const { config } = await findConfig(flags.config, folder);
  const optionsFor = (title: string, kind: Kind): ResolveOptions => ({
    title,
    prefer: kind.name === 'metadata' ? 'deliverable' : undefined,
    maxAncestors: config.limits?.ancestorDepth,
  });
  if (flags.catalog !== undefined) {
    const { catalogRecords } = await import('@liquid-pipette/connect-client');
    const catalog = await readCatalog(flags.catalog);
    return { catalog, records: catalogRecords(catalog), optionsFor };
  }
  const { connectOptions } = await import('./connectOptions.js');
  const connection = (await import('@liquid-pipette/connect-client/live')).connect(
    connectOptions(config),
  );
  return { connection, records: connection, optionsFor };
}

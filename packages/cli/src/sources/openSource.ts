import type { Catalog } from '@liquid-pipette/connect-client';
import type { DataSource, Kind } from '@liquid-pipette/core';
import { readText } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';

export interface SourceFlags {
  data?: string;
  catalog?: string;
}

/** Connect's records, for any number of titles. */
export interface TitleSource {
  sourceFor(title: string, kind: Kind): DataSource;
  catalog?: Catalog;
}

export function requireOneSource({ data, catalog }: SourceFlags): void {
  if ([data, catalog].filter((given) => given !== undefined).length !== 1) {
    throw misuse('Give one source of data: --data FILE, or --catalog FILE with a title.');
  }
}

export async function readCatalog(path: string): Promise<Catalog> {
  const { parseCatalog } = await import('@liquid-pipette/connect-client');
  const { text, name } = await readText(path);
  return parseCatalog(text, name);
}

export async function openSource(flags: SourceFlags): Promise<TitleSource> {
  const { catalogSource } = await import('@liquid-pipette/connect-client');
  const catalog = await readCatalog(flags.catalog ?? '');
  return {
    catalog,
    sourceFor: (title, kind) =>
      catalogSource(catalog, {
        title,
        prefer: kind.name === 'metadata' ? 'deliverable' : undefined,
      }),
  };
}

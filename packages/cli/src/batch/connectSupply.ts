import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import { dirname } from 'node:path';
import { findConfig } from '../settings/openWorkspace.js';
import { chooseTitles, type TitleFlags } from '../sources/chooseTitles.js';
import { openSource, type SourceFlags } from '../sources/openSource.js';
import type { Supply } from './Batch.js';
import { connectFeed } from './connectFeed.js';

export async function connectSupply(
  path: string,
  flags: SourceFlags & TitleFlags,
): Promise<Supply> {
  const source = await openSource(flags, dirname(path));
  const titles = await chooseTitles(flags, source);
  const config = await findConfig(flags, dirname(path));
  return {
    nameKind: nameKind(),
    conditionKind: () => metadataKind({ catalog: source.catalog }),
    feedFor({ options }, { template, name, condition }) {
      for (const one of [template, name, condition]) if (one) source.connection?.vet(one.analysis);
      return connectFeed(source, { titles, kind: options.kind, flags, config });
    },
  };
}

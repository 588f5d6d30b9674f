import type { Config } from '@liquid-pipette/workspace';
import { titleSupply } from '@liquid-pipette/workspace/delivery';
import type { Supply } from '@liquid-pipette/workspace/internal-delivery';
import { resolve } from 'node:path';
import { chooseTitles, type TitleFlags } from '../sources/chooseTitles.js';
import { openRecords, type SourceFlags } from '../sources/openSource.js';

export interface OpenSupply {
  supply: Supply;
  /** The same for two runs that ask the same file or service. */
  origin: string;
  /** More fields for the JSON summary. */
  stats?: object;
}

export async function connectSupply(
  flags: SourceFlags & TitleFlags,
  config: Config,
): Promise<OpenSupply> {
  const from = await openRecords(flags, config);
  const isCatalog = 'titles' in from;
  const supply = titleSupply(from, await chooseTitles(flags, isCatalog ? from : undefined), config);
  if (isCatalog) return { supply, origin: resolve(flags.catalog ?? '') };
  const { CONNECT_URL, CONNECT_ORGANIZATION } = process.env;
  return { supply, origin: `${CONNECT_URL} ${CONNECT_ORGANIZATION}`, stats: from.stats };
}
